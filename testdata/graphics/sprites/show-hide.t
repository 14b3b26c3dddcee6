% Only shown sprites appear; white is see-through.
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
var s : array 1 .. 4 of int
for i : 1 .. 4
    s (i) := Sprite.New (p)
    Sprite.SetPosition (s (i), i * 48 - 43, 55, false)
end for
Sprite.Show (s (1))
Sprite.Show (s (3))
Sprite.Hide (s (3))
Sprite.Show (s (4))
Sprite.Hide (s (4))
Sprite.Show (s (4))
