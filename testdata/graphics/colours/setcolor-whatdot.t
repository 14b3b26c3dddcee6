% A pixel keeps its shade when its number is redefined, so it reads back as the nearest colour.
Draw.Dot (0, 0, green)
Draw.Dot (1, 0, 100)
RGB.SetColor (green, 1, 0.5, 0.25)
RGB.SetColor (100, 0, 0, 0.01)
Draw.Dot (2, 0, green)
put whatdotcolor (0, 0), " ", whatdotcolor (1, 0), " ", whatdotcolor (2, 0)
