% The five styles, drawn rightwards, leftwards, up and down.
View.Set ("graphics:220;150")
Draw.FillBox (40, 0, 70, maxy, yellow)
for s : drawSolid .. drawDashDotDot
    Draw.DashedLine (5, 10 + s * 10, 120, 10 + s * 10, s, black)
    Draw.DashedLine (120, 80 + s * 10, 5, 80 + s * 10, s, red)
    Draw.DashedLine (130 + s * 8, 5, 130 + s * 8, 140, s, blue)
    Draw.DashedLine (175 + s * 8, 140, 175 + s * 8, 5, s, green)
end for
