% Components outside 0 to 1.
procedure report
    const code := Error.Last
    put "error ", code
end report
const a := RGB.AddColor (2, 0, 0)
report
const b := RGB.AddColor (0, -1, 0)
report
put a, " ", b
RGB.SetColor (1, 0, 0, 255)
report
