% An unknown option: are the others still obeyed?
procedure report
    const code := Error.Last
    put "error ", code
end report
View.Set ("graphics:300;200,sparkle")
report
put maxx
