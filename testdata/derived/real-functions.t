% Every digit of these results is the same on every machine.
procedure show (name : string, r : real)
    put name : 18, r : 0 : 17 : 2
end show

for i : 1 .. 3
    const x := i * 0.31
    show ("exp", exp (x * 7))
    show ("ln", ln (x))
    show ("**", (x + 1) ** 2.7)
    show ("** int", (x + 1) ** -7)
    show ("sin", sin (x * 100))
    show ("cos", cos (x * 1e12))
    show ("tand", tand (x * 100))
    show ("arcsin", arcsin (x))
    show ("arccosd", arccosd (x))
    show ("arctan", arctan (x * 2))
    show ("Distance", Math.Distance (x, 0.1, 0.7, x * x))
    show ("DistancePointLine", Math.DistancePointLine (x, 0.3, 0.1, 0.2, 1.7, 2.9))
end for
