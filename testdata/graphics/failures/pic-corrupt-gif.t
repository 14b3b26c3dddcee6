% A file that is not a GIF.
procedure report
    const code := Error.Last
    put "error ", code
end report
const p := Pic.FileNew ("corrupt.gif")
report
put p
