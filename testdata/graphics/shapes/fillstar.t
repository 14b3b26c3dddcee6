% Stars with the corners in each order, and small ones.
View.Set ("graphics:240;150")
Draw.FillStar (5, 80, 55, 140, 1)
Draw.FillStar (115, 80, 65, 140, 2)
Draw.FillStar (125, 140, 175, 80, 4)
Draw.FillStar (235, 140, 185, 80, 5)
for i : 0 .. 8
    Draw.FillStar (5 + i * 25, 50, 5 + i * 27, 50 + i * 2, black)
end for
Draw.FillStar (10, 5, 229, 42, brightred)
