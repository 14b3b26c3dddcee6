% A file name without a suffix.
procedure report
    const code := Error.Last
    put "error ", code
end report
put Pic.FileNew ("absent")
report
