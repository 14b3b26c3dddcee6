put "not a unit"
