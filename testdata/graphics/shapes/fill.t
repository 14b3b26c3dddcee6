% A flood stops only at the border colour, and does not cross a diagonal.
View.Set ("graphics:200;100")
Draw.Box (5, 5, 90, 90, black)
Draw.FillBox (20, 20, 40, 40, red)
Draw.Box (50, 50, 70, 70, black)
Draw.Fill (10, 10, yellow, black)
Draw.Box (105, 5, 190, 90, blue)
Draw.Line (105, 5, 190, 90, blue)
Draw.Fill (180, 20, brightgreen, blue)
