% A font string without a size.
put Font.New ("Arial") % FAILS
