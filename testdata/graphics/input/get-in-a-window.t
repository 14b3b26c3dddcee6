% Typing shows in the window, but is no part of the output.
var name : string
Draw.Dot (0, 0, red)
get name : *
put "Hello, ", name
