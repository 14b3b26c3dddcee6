% Drawing shown by View.Update, then more that is not.
View.Set ("graphics:120;80,offscreenonly")
Draw.FillBox (10, 10, 50, 50, red)
View.Update
delay (100)
Draw.FillBox (40, 30, 100, 70, blue)
delay (7777)
