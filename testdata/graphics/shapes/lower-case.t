% The old names of the straight-edged routines.
setscreen ("graphics:200;100")
var x : array 1 .. 3 of int := init (105, 140, 120)
var y : array 1 .. 3 of int := init (5, 12, 45)
drawdot (2, 2, black)
drawline (5, 5, 25, 45, 1)
drawbox (30, 5, 60, 45, 2)
drawfill (40, 20, yellow, 2)
drawfillbox (65, 5, 95, 45, 3)
drawfillpolygon (x, y, 3, 4)
for i : 1 .. 3
    x (i) += 45
end for
drawpolygon (x, y, 3, 5)
drawstar (5, 55, 45, 95, 6)
drawfillstar (55, 55, 95, 95, 7)
drawmapleleaf (105, 55, 145, 95, 9)
drawfillmapleleaf (155, 55, 195, 95, 12)
