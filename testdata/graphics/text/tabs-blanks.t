% What tabs and backspaces paint.
View.Set ("graphics:245;80")
Draw.FillBox (0, 0, maxx, maxy, gray)
colorback (red)
put " \t" ..
colorback (blue)
put " " ..
locate (2, 1)
colorback (green)
put "    " ..
colorback (yellow)
put "\b\b" ..
locate (3, 4)
colorback (magenta)
put "\t\t " ..
