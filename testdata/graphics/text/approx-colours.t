% Text and background colours over a drawing.
View.Set ("graphics:200;100")
Draw.FillBox (0, 0, maxx, maxy, gray)
for i : 1 .. 5
    color (i)
    colorback (8 + i)
    locate (i, i * 2)
    put "colour ", i ..
end for
% picture: loose
