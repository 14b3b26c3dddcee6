% A file that is not a BMP.
procedure report
    const code := Error.Last
    put "error ", code
end report
const p := Pic.FileNew ("corrupt.bmp")
report
put p
