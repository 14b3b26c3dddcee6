% Higher sprites cover lower ones; the right-hand three have equal heights.
View.Set ("graphics:200;80")
var pic : array 1 .. 3 of int
for i : 1 .. 3
    Draw.FillBox (0, 0, 29, 29, 8 + i)
    pic (i) := Pic.New (0, 0, 29, 29)
end for
cls
const height : array 1 .. 3 of int := init (5, 9, 2)
for i : 1 .. 3
    const s := Sprite.New (pic (i))
    Sprite.SetHeight (s, height (i))
    Sprite.SetPosition (s, i * 12, i * 10, false)
    Sprite.Show (s)
    const t := Sprite.New (pic (i))
    Sprite.SetPosition (t, 100 + i * 12, i * 10, false)
    Sprite.Show (t)
end for
