% Polygons of one and two points, and of points in a row.
View.Set ("graphics:120;80")
var x, y : array 1 .. 3 of int
for n : 1 .. 3
    for i : 1 .. 3
        x (i) := n * 35 - 35 + i * 10
        y (i) := i * 6
    end for
    Draw.Polygon (x, y, n, black)
    for i : 1 .. 3
        y (i) += 30
    end for
    Draw.FillPolygon (x, y, n, red)
end for
