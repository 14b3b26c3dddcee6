% Turning about a given point.
View.Set ("graphics:200;80")
Draw.FillBox (0, 0, 14, 29, brightred)
Draw.FillBox (15, 0, 39, 7, brightblue)
Draw.FillBox (28, 18, 35, 25, green)
Draw.Line (0, 0, 39, 29, black)
const p := Pic.New (0, 0, 39, 29)
Draw.FillBox (0, 0, maxx, maxy, gray)
const a : array 0 .. 3 of int := init (30, 90, 180, 290)
for i : 0 .. 3
    Pic.Draw (Pic.Rotate (p, a (i), 20, 15), 5 + i * 48, 45, picCopy)
    Pic.Draw (Pic.Rotate (p, a (i), 8, 5), 5 + i * 48, 5, picCopy)
end for
