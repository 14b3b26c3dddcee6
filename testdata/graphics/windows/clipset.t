% The exact edges of a clipping rectangle, with its corners in both orders.
View.Set ("graphics:120;80")
View.ClipSet (10, 10, 40, 30)
Draw.FillBox (0, 0, maxx, maxy, red)
View.ClipSet (100, 70, 70, 50)
Draw.FillBox (0, 0, maxx, maxy, blue)
View.ClipSet (50, 40, 50, 40)
Draw.FillBox (0, 0, maxx, maxy, black)
View.ClipOff
Draw.Dot (0, 0, green)
