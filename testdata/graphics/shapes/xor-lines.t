% Lines and dots in xor mode: once below, twice above.
View.Set ("graphics:200;100")
View.Set ("xor")
for pass : 1 .. 3
    const y := min (pass - 1, 1) * 50
    Draw.Line (5, y + 5, 60, y + 40, green)
    Draw.Line (5, y + 40, 60, y + 5, yellow)
    Draw.Dot (70, y + 20, black)
    Draw.DashedLine (80, y + 5, 120, y + 40, drawDot, black)
    Draw.Star (140, y + 3, 190, y + 45, blue)
end for
