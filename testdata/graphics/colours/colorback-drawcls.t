% Which colour does Draw.Cls use?
View.Set ("graphics:100;80")
Text.ColorBack (brightgreen)
Draw.Cls
Draw.FillBox (10, 10, 30, 30, red)
