% A concave outline, a crossing one, and one that uses part of its arrays.
View.Set ("graphics:200;150")
var x : array 1 .. 6 of int := init (10, 90, 55, 85, 15, 35)
var y : array 1 .. 6 of int := init (10, 17, 40, 70, 64, 38)
Draw.Polygon (x, y, 6, blue)
for i : 1 .. 6
    x (i) += 100
end for
Draw.Polygon (x, y, 3, red)
var p : array 1 .. 4 of int := init (20, 180, 30, 170)
var q : array 1 .. 4 of int := init (85, 140, 133, 80)
Draw.Polygon (p, q, 4, green)
