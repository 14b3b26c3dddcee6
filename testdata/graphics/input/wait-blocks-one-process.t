process ticker
    for : 1 .. 3
        delay (100)
        put "tick"
    end for
end ticker
fork ticker
var x, y, number, upDown : int
Mouse.ButtonChoose ("multibutton")
Mouse.ButtonWait ("down", x, y, number, upDown)
put x, " ", y, " ", number
