% A window sized in rows and columns can be drawn in.
setscreen ("screen:5;20")
Draw.Box (0, 0, maxx, maxy, red)
Draw.Line (0, 0, maxx, maxy, blue)
