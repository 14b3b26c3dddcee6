% The size of pictures made in each way.
procedure show (what : string, p : int)
    put what, " ", Pic.Width (p), " ", Pic.Height (p)
end show
const p := Pic.New (10, 10, 49, 39)
show ("new", p)
show ("point", Pic.New (5, 5, 5, 5))
show ("swapped", Pic.New (49, 39, 10, 10))
show ("outside", Pic.New (-10, -10, 9, 4))
show ("mirror", Pic.Mirror (p))
show ("flip", Pic.Flip (p))
show ("scale", Pic.Scale (p, 7, 90))
show ("negative scale", Pic.Scale (p, -20, -10))
show ("blur", Pic.Blur (p, 2))
for a : -30 .. 390 by 15
    show ("rotate " + intstr (a), Pic.Rotate (p, a, -1, -1))
end for
show ("rotate about a point", Pic.Rotate (p, 30, 5, 5))
