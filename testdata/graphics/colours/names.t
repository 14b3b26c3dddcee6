% The named colours and the defaults.
put white, " ", blue, " ", green, " ", cyan, " ", red, " ", magenta, " ", purple, " ", brown, " ", black
put gray, " ", grey, " ", brightblue, " ", brightgreen, " ", brightcyan, " ", brightred
put brightmagenta, " ", brightpurple, " ", yellow, " ", darkgray, " ", darkgrey, " ", brightwhite
put colorfg, " ", colorbg, " ", colourfg, " ", colourbg
put maxcolor, " ", maxcolour, " ", whatcolor, " ", whatcolorback
