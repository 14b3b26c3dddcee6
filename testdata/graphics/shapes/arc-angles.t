% Equal, reversed, negative and large angles.
View.Set ("graphics:200;150")
const a : array 0 .. 11 of int := init (0, 45, 0, 90, -45, -270, 30, 400, 0, 10, 359, 200)
const b : array 0 .. 11 of int := init (0, 45, 360, 0, 45, -90, 450, 500, 720, 11, 1, 100)
for i : 0 .. 11
    Draw.Arc (25 + i mod 4 * 50, 125 - i div 4 * 50, 21, 21, a (i), b (i), red)
end for
% picture: near
