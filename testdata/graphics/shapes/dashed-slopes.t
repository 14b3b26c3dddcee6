% Dashes on slanted lines and on lines that enter from outside.
View.Set ("graphics:200;150")
for s : drawDash .. drawDashDotDot
    Draw.DashedLine (5, s * 8, 190, 40 + s * 8, s, black)
    Draw.DashedLine (s * 12, 145, 40 + s * 12, 65, s, red)
    Draw.DashedLine (250, 150 - s * 9, 100, 130 - s * 9, s, blue)
end for
