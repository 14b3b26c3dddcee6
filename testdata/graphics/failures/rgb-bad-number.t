% RGB routines with a colour that does not exist.
procedure report
    const code := Error.Last
    put "error ", code
end report
var r, g, b : real := 0.5
RGB.GetColor (999, r, g, b)
report
put r
RGB.SetColor (999, 0, 0, 0)
report
