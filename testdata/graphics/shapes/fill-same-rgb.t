% Colours 7, 16 and 255 are all black: does a flood tell them apart?
View.Set ("graphics:160;80")
Draw.Box (5, 5, 50, 50, 16)
Draw.Fill (20, 20, brightred, 7)
Draw.Box (60, 5, 105, 50, 255)
Draw.Fill (80, 20, brightgreen, 16)
Draw.Box (115, 5, 155, 50, black)
Draw.Line (135, 6, 135, 49, yellow)
Draw.Fill (120, 20, yellow, black)
