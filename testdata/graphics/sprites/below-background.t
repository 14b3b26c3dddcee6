% Heights -1, 0 and 1 against ordinary drawing.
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
for h : -1 .. 1
    const s := Sprite.New (p)
    Sprite.SetHeight (s, h)
    Sprite.SetPosition (s, 80 + h * 60, 55, false)
    Sprite.Show (s)
end for
