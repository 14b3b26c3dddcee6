% picMerge leaves out the picture's white.
View.Set ("graphics:200;120")
Draw.FillBox (0, 0, 14, 29, brightred)
Draw.FillBox (15, 0, 39, 7, brightblue)
Draw.FillBox (28, 18, 35, 25, green)
Draw.Line (0, 0, 39, 29, black)
const p := Pic.New (0, 0, 39, 29)
for stripe : 0 .. 9
    Draw.FillBox (stripe * 20, 40, stripe * 20 + 9, maxy, yellow)
end for
Draw.FillBox (0, 72, maxx, 77, black)
Pic.Draw (p, 10, 50, picMerge)
Pic.Draw (p, 70, 70, picMerge)
Pic.Draw (p, 85, 60, picMerge)
Pic.Draw (p, 180, 30, picMerge)
