% The numbers given to pictures, fonts and sprites.
const a := Pic.New (0, 0, 5, 5)
const b := Pic.New (0, 0, 5, 5)
const f := Font.New ("serif:12")
const s := Sprite.New (a)
Pic.Free (b)
const c := Pic.New (0, 0, 5, 5)
put a, " ", b, " ", f, " ", s, " ", c, " ", defFontID
