% Text.Cls with an added colour as background.
View.Set ("graphics:100;80")
Text.ColourBack (RGB.AddColor (0.9, 0.7, 0.3))
Text.Cls
Draw.Box (10, 10, 30, 30, black)
