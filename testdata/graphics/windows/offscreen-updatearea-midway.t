% Only part is shown.
View.Set ("graphics:120;80,offscreenonly")
Draw.Dot (0, 0, black)
View.Update
delay (100)
Draw.FillBox (0, 0, maxx, maxy, green)
View.UpdateArea (10, 10, 40, 30)
View.UpdateArea (100, 70, 70, 50)
delay (7777)
