% Turns of 0, 90, 180, 270, 360 and -90 degrees.
View.Set ("graphics:200;120")
Draw.FillBox (0, 0, 14, 29, brightred)
Draw.FillBox (15, 0, 39, 7, brightblue)
Draw.FillBox (28, 18, 35, 25, green)
Draw.Line (0, 0, 39, 29, black)
const p := Pic.New (0, 0, 39, 29)
Draw.FillBox (0, 0, maxx, maxy, gray)
for i : 0 .. 4
    Pic.Draw (Pic.Rotate (p, i * 90, -1, -1), 5 + i mod 3 * 60, 65 - i div 3 * 60, picCopy)
end for
Pic.Draw (Pic.Rotate (p, -90, -1, -1), 125, 5, picCopy)
