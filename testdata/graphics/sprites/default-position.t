% A sprite shown without being placed.
View.Set ("graphics:100;80")
Draw.FillBox (0, 0, 14, 29, brightred)
Draw.FillBox (15, 0, 39, 7, brightblue)
Draw.FillBox (28, 18, 35, 25, green)
Draw.Line (0, 0, 39, 29, black)
const p := Pic.New (0, 0, 39, 29)
Draw.FillBox (0, 0, maxx, maxy, gray)
Sprite.Show (Sprite.New (p))
