% Changing a colour leaves old pixels alone. The same number is used just before and after.
View.Set ("graphics:160;80")
Draw.FillBox (5, 5, 35, 55, 1)
RGB.SetColor (1, 1, 0.5, 0)
Draw.FillBox (45, 5, 75, 55, 1)
Draw.Line (80, 5, 80, 55, 1)
Draw.Dot (83, 30, 1)
Draw.FillBox (88, 5, 115, 55, 2)
Draw.FillBox (125, 5, 155, 55, 1)
