% Overlapping boxes in xor mode, on white and on black.
View.Set ("graphics:200;100")
Draw.FillBox (100, 0, maxx, maxy, black)
View.Set ("xor")
for i : 0 .. 1
    Draw.FillBox (10 + i * 100, 10, 55 + i * 100, 55, brightred)
    Draw.FillBox (30 + i * 100, 30, 75 + i * 100, 75, brightgreen)
    Draw.FillBox (45 + i * 100, 5, 90 + i * 100, 40, white)
    Draw.Box (5 + i * 100, 45, 45 + i * 100, 90, blue)
end for
View.Set ("noxor")
Draw.FillBox (90, 80, 110, 95, brown)
