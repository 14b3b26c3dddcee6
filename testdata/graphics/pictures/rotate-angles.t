% Other angles make the picture grow.
View.Set ("graphics:240;130")
Draw.FillBox (0, 0, 14, 29, brightred)
Draw.FillBox (15, 0, 39, 7, brightblue)
Draw.FillBox (28, 18, 35, 25, green)
Draw.Line (0, 0, 39, 29, black)
const p := Pic.New (0, 0, 39, 29)
Draw.FillBox (0, 0, maxx, maxy, gray)
const a : array 0 .. 7 of int := init (1, 30, 45, 100, 135, 200, 315, -20)
for i : 0 .. 7
    Pic.Draw (Pic.Rotate (p, a (i), -1, -1), 3 + i mod 4 * 59, 68 - i div 4 * 63, picCopy)
end for
