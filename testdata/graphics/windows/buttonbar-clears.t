% What survives removing the button bar?
View.Set ("graphics:120;80")
Draw.FillBox (5, 5, 25, 25, red)
View.Set ("nobuttonbar")
Draw.FillBox (30, 5, 50, 25, green)
