% Error.Trip and Error.TripMsg set the last error.
Error.Trip (eFsysFileNotFound)
put Error.Last, " ", Error.LastMsg
Error.TripMsg (0, "out of tea")
put Error.Last, " ", Error.LastMsg
