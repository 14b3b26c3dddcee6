% A moving sprite leaves no trail; later drawing goes under it; a freed one vanishes.
View.Set ("graphics:200;120")
Draw.FillBox (0, 0, 14, 29, brightred)
Draw.FillBox (15, 0, 39, 7, brightblue)
Draw.FillBox (28, 18, 35, 25, green)
Draw.Line (0, 0, 39, 29, black)
const p := Pic.New (0, 0, 39, 29)
for stripe : 0 .. 9
    Draw.FillBox (stripe * 20, 40, stripe * 20 + 9, maxy, yellow)
end for
Draw.FillBox (0, 72, maxx, 77, black)
const s := Sprite.New (p)
const t := Sprite.New (p)
Sprite.SetPosition (t, 100, 5, false)
Sprite.Show (t)
Sprite.Show (s)
for x : 0 .. 170 by 10
    Sprite.SetPosition (s, x, 60, false)
    delay (40)
end for
Draw.FillBox (150, 50, 185, 100, brown)
Sprite.Free (t)
