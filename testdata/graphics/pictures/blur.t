% Blurs of growing strength.
View.Set ("graphics:220;80")
Draw.FillBox (0, 0, 14, 29, brightred)
Draw.FillBox (15, 0, 39, 7, brightblue)
Draw.FillBox (28, 18, 35, 25, green)
Draw.Line (0, 0, 39, 29, black)
const p := Pic.New (0, 0, 39, 29)
const n : array 0 .. 4 of int := init (1, 2, 3, 5, 20)
for i : 0 .. 4
    Pic.Draw (Pic.Blur (p, n (i)), i * 44, 36, picCopy)
end for
