% A window smaller than the least allowed.
View.Set ("graphics:12;9,nobuttonbar")
Draw.Box (0, 0, maxx, maxy, red)
Draw.Dot (3, 2, blue)
