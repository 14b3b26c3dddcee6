% The numbers AddColor gives, and what is read back.
var r, g, b : real
const p := RGB.AddColor (0.1, 0.5, 0.9)
const q := RGB.AddColor (0.1, 0.5, 0.9)
const w := RGB.AddColor (1, 0, 0)
Draw.Dot (0, 0, p)
Draw.Dot (1, 0, q)
Draw.Dot (2, 0, w)
put p, " ", q, " ", w, " ", maxcolor
put whatdotcolor (0, 0), " ", whatdotcolor (1, 0), " ", whatdotcolor (2, 0)
RGB.GetColor (p, r, g, b)
put r, " ", g, " ", b
RGB.SetColor (3, 0.25, 0.333, 0.999)
RGB.GetColour (3, r, g, b)
put r, " ", g, " ", b
