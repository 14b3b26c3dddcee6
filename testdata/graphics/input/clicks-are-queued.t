var x, y, number, upDown : int
Draw.Dot (0, 0, red)
delay (1000)
put Mouse.ButtonMoved ("down")
for : 1 .. 2
    Mouse.ButtonWait ("down", x, y, number, upDown)
    put x, " ", y
end for
put Mouse.ButtonMoved ("down")
