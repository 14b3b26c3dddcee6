% A picture file that is not there.
procedure report
    const code := Error.Last
    put "error ", code
end report
const p := Pic.FileNew ("absent.bmp")
report
put p
const q := Pic.FileNew ("absent.jpg")
report
const g := Pic.FileNew ("absent.gif")
report
const d := Pic.FileNew ("nowhere/absent.bmp")
report
Pic.ScreenLoad ("absent.bmp", 0, 0, picCopy)
report
