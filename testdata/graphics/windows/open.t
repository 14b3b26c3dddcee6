% A new window is selected at once. The picture is the second window.
const w := Window.Open ("graphics:150;90,title:Second")
Draw.Box (0, 0, maxx, maxy, red)
Draw.FillStar (10, 10, 80, 80, blue)
