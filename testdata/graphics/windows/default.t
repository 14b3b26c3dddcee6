% The window a program gets without asking.
Draw.Box (0, 0, maxx, maxy, red)
Draw.Line (0, 0, maxx, maxy, blue)
