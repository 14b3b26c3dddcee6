% Adding colours without end.
procedure report
    const code := Error.Last
    put "error ", code
end report
var last := 0
for i : 1 .. 3000
    const c := RGB.AddColor (i mod 200 / 255, i div 200 / 255, 0.33)
    exit when Error.Last not= 0
    last := c
end for
report
put last
