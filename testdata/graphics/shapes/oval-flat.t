% Long thin ovals, outlined and filled.
View.Set ("graphics:240;150")
for i : 0 .. 4
    Draw.Oval (45, 10 + i * 26, 40, i * i div 2 + i, blue)
    Draw.FillOval (130, 10 + i * 26, 40, i * i div 2 + i, red)
end for
Draw.Oval (185, 75, 3, 70, black)
Draw.FillOval (215, 75, 17, 66, green)
% picture: near
