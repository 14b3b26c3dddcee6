% Untouched pixels, and pixels outside the window.
View.Set ("graphics:200;150")
Draw.FillBox (0, 0, 20, 20, red)
const a := whatdotcolor (100, 20)
const b := whatdotcolor (-1, 0)
const c := whatdotcolor (0, -1)
const d := View.WhatDotColor (maxx + 1, 0)
const e := View.WhatDotColour (0, maxy + 1)
const f := whatdotcolour (5, 5)
put a, " ", b, " ", c, " ", d, " ", e, " ", f, " ", Error.Last
