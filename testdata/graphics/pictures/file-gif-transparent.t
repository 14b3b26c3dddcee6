% The file clear.gif drawn in each mode.
View.Set ("graphics:180;80")
Draw.FillBox (0, 18, maxx, maxy, cyan)
const p := Pic.FileNew ("clear.gif")
for m : picCopy .. picUnderMerge
    Pic.Draw (p, 4 + m * 44, 8, m)
end for
