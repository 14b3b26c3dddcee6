% locatexy picks the cell that holds a pixel; the dots mark the pixels.
View.Set ("graphics:165;100")
const x : array 1 .. 6 of int := init (0, 23, 48, 79, 104, 150)
const y : array 1 .. 6 of int := init (99, 84, 83, 50, 20, 4)
for i : 1 .. 6
    locatexy (x (i), y (i))
    colorback (8 + i)
    put " " ..
    Draw.Dot (x (i), y (i), black)
end for
