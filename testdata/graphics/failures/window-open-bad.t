% A bad option in Window.Open.
procedure report
    const code := Error.Last
    put "error ", code
end report
const w := Window.Open ("sparkle")
report
put w
