% Leaving offscreen mode.
View.Set ("graphics:120;80,offscreenonly")
Draw.Dot (0, 0, black)
View.Update
delay (100)
Draw.FillBox (10, 10, 50, 50, red)
View.Set ("nooffscreenonly")
Draw.FillBox (40, 30, 100, 70, blue)
delay (7777)
