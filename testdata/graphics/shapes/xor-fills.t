% Filled shapes in xor mode: once below, twice above.
View.Set ("graphics:200;100")
View.Set ("xor")
for pass : 1 .. 3
    const y := min (pass - 1, 1) * 50
    Draw.FillStar (5, y + 3, 50, y + 45, yellow)
    Draw.FillMapleLeaf (55, y + 3, 100, y + 45, brightcyan)
    Draw.FillBox (110, y + 5, 140, y + 40, gray)
end for
View.Set ("noxor")
Draw.Box (150, 10, 190, 90, black)
View.Set ("xor")
Draw.Fill (160, 20, brightred, black)
