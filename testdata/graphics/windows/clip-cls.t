% Is cls clipped?
View.Set ("graphics:120;80")
Draw.FillBox (0, 0, maxx, maxy, blue)
View.ClipSet (20, 20, 70, 50)
cls
