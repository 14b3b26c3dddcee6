% One colour number redefined for every stripe.
View.Set ("graphics:128;80")
for i : 0 .. 63
    RGB.SetColour (200, i / 63, 0.25, 1 - i / 63)
    Draw.FillBox (i * 2, 0, i * 2 + 1, 25, 200)
    Draw.Line (i * 2, 30, i * 2, 39, 200)
end for
