% Angles on a stretched oval; zero and negative radii.
View.Set ("graphics:220;150")
for i : 0 .. 5
    Draw.Arc (110, 105, 100 - i * 8, 40 - i * 4, i * 25, 100 + i * 45, 1 + i)
end for
Draw.Arc (25, 30, -20, 15, 0, 120, black)
Draw.Arc (70, 30, 20, -15, 0, 120, black)
Draw.Arc (115, 30, -20, -15, 0, 120, black)
Draw.Arc (150, 30, 0, 15, 0, 180, black)
Draw.Arc (180, 30, 15, 0, 0, 180, black)
Draw.Arc (210, 30, 0, 0, 0, 180, black)
% picture: near
