% Long output wraps at the last column; a full row followed by a newline.
View.Set ("graphics:165;130")
Draw.FillBox (0, 0, maxx, maxy, gray)
colorback (red)
put repeat (" ", 25) ..
colorback (blue)
put ""
colorback (green)
put repeat (" ", 20)
colorback (yellow)
put "  " ..
