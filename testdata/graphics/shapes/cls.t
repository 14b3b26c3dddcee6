% Draw.Cls wipes what came before.
View.Set ("graphics:100;80")
Draw.FillBox (0, 0, maxx, maxy, red)
Draw.Cls
Draw.FillBox (10, 10, 30, 30, blue)
