% No View.Update at all.
View.Set ("graphics:120;80,offscreenonly")
Draw.Dot (0, 0, white)
delay (100)
Draw.FillBox (10, 10, 50, 50, red)
delay (7777)
