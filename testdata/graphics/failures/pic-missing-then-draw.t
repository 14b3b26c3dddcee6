% Drawing the result of a failed load.
const p := Pic.FileNew ("absent.bmp")
Pic.Draw (p, 0, 0, picCopy) % FAILS
