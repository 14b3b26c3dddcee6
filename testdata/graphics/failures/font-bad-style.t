% An unknown style.
put Font.New ("Arial:12:wavy") % FAILS
