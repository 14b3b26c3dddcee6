% A picture blended with its mirror image.
View.Set ("graphics:220;80")
Draw.FillBox (0, 0, 14, 29, brightred)
Draw.FillBox (15, 0, 39, 7, brightblue)
Draw.FillBox (28, 18, 35, 25, green)
Draw.Line (0, 0, 39, 29, black)
const p := Pic.New (0, 0, 39, 29)
const q := Pic.Mirror (p)
const part : array 0 .. 4 of int := init (0, 25, 50, 67, 100)
for i : 0 .. 4
    Pic.Draw (Pic.Blend (p, q, part (i)), i * 44, 36, picCopy)
end for
