% Does whatdotcolor see a sprite?
Draw.FillBox (0, 0, 19, 19, red)
const s := Sprite.New (Pic.New (0, 0, 19, 19))
Sprite.SetPosition (s, 100, 100, false)
Sprite.Show (s)
delay (100)
put whatdotcolor (110, 110), " ", Sprite.backgroundHeight
