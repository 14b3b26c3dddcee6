% Shapes drawn through a clipping rectangle; the outline marks its corners.
View.Set ("graphics:200;150")
Draw.Box (40, 30, 160, 120, black)
View.ClipSet (40, 30, 160, 120)
Draw.FillBox (0, 0, 70, 60, yellow)
Draw.FillStar (100, 60, 200, 150, red)
Draw.Line (0, 140, 199, 5, blue)
Draw.Dot (10, 100, black)
View.ClipOff
Draw.Line (0, 10, 199, 20, green)
