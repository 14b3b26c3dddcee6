% Level and upright lines of widths 0 to 9.
View.Set ("graphics:240;150")
for w : 0 .. 9
    Draw.ThickLine (10, 8 + w * 14, 60, 8 + w * 14, w, blue)
    Draw.ThickLine (85 + w * 15, 20, 85 + w * 15, 120, w, red)
end for
% picture: near
