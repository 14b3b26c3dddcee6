% All 256 colours, 16 to a row from the bottom left.
View.Set ("graphics:128;128")
for c : 0 .. 255
    Draw.FillBox (c mod 16 * 8, c div 16 * 8, c mod 16 * 8 + 7, c div 16 * 8 + 7, c)
end for
