% RGB.GetColor of every colour, in full.
var r, g, b : real
for c : 0 .. maxcolor
    RGB.GetColor (c, r, g, b)
    put c, " ", r : 0 : 8, " ", g : 0 : 8, " ", b : 0 : 8
end for
