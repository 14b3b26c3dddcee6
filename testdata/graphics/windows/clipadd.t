% A region of several rectangles clips pictures and floods too.
View.Set ("graphics:120;80")
Draw.FillBox (0, 0, 29, 29, green)
const p := Pic.New (0, 0, 29, 29)
cls
View.ClipAdd (10, 10, 50, 40)
View.ClipAdd (40, 30, 80, 60)
View.ClipAdd (95, 5, 110, 70)
Draw.Fill (20, 20, yellow, black)
Pic.Draw (p, 70, 45, picCopy)
Draw.Line (0, 0, maxx, maxy, red)
