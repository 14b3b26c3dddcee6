% Quarter, half and three-quarter arcs from each axis.
View.Set ("graphics:200;150")
for i : 0 .. 3
    for j : 1 .. 3
        Draw.Arc (25 + i * 50, j * 50 - 25, 20, 20, i * 90, (i + j) * 90, blue)
    end for
end for
% picture: near
