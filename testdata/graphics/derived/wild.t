% No coordinate, radius or size is too large.
const far := maxint
View.Set ("graphics:100;60")
Draw.FillOval (50, -far + 30, far, far, yellow)
Draw.Arc (-far, far, far, far, -far, far, red)
Draw.ThickLine (-far, -far, far, far, 5, blue)
Draw.FillStar (-far, -far, far, -5, green)
Draw.Fill (far, far, red, red)
View.ClipAddOval (far, 0, far - 10, far)
View.UpdateArea (-far, -far, far, far)
Font.Draw ("W", 60, 5, Font.New ("serif:40"), black)
Font.Draw ("W", far, -far, Font.New ("serif:999999"), black)
const p := Pic.New (0, 0, 9, 9)
Pic.Draw (p, far, -far, picMerge)
Pic.DrawSpecial (p, -far, far, picCopy, picFadeIn, 20)
assert Pic.New (-far, -far, far, far) = 0 and Pic.Scale (p, far, -far) = 0 and Pic.Rotate (p, 180, far, far) = 0
Sprite.SetPosition (Sprite.New (p), far, -far, true)
locatexy (far, -far)
