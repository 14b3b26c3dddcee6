% Drawing a freed picture.
const p := Pic.New (0, 0, 5, 5)
Pic.Free (p)
Pic.Draw (p, 0, 0, picCopy) % FAILS
