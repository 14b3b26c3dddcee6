% What survives a change of size?
View.Set ("graphics:200;150")
colorback (yellow)
Draw.FillBox (0, 0, 60, 60, red)
RGB.SetColor (1, 1, 0.5, 0)
View.Set ("graphics:120;80")
Draw.FillBox (70, 10, 100, 40, 1)
