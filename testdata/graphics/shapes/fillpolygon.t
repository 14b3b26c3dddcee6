% A concave shape in both windings, a sliver, and a shape that leaves the window.
View.Set ("graphics:200;150")
var x : array 1 .. 6 of int := init (10, 90, 55, 85, 15, 35)
var y : array 1 .. 6 of int := init (10, 17, 40, 70, 64, 38)
var u, v : array 1 .. 6 of int
Draw.FillPolygon (x, y, 6, blue)
for i : 1 .. 6
    u (i) := x (7 - i) + 100
    v (i) := y (7 - i)
end for
Draw.FillPolygon (u, v, 6, red)
var p : array 1 .. 3 of int := init (5, 120, 118)
var q : array 1 .. 3 of int := init (80, 93, 96)
Draw.FillPolygon (p, q, 3, black)
var s : array 1 .. 3 of int := init (60, 260, 150)
var t : array 1 .. 3 of int := init (125, 85, 210)
Draw.FillPolygon (s, t, 3, green)
