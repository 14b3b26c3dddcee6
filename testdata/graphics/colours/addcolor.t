% Ramps of added colours show how fractions become bytes.
View.Set ("graphics:202;80")
for i : 0 .. 100
    Draw.FillBox (i * 2, 0, i * 2 + 1, 19, RGB.AddColor (i / 100, 0, 0))
    Draw.FillBox (i * 2, 20, i * 2 + 1, 39, RGB.AddColor (0, i / 100, 1 - i / 100))
    Draw.FillBox (i * 2, 40, i * 2 + 1, 59, RGB.AddColour (i / 100, i / 100, i / 100))
end for
