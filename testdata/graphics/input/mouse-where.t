var x, y, button : int
delay (50)
for : 1 .. 3
    delay (100)
    Mouse.Where (x, y, button)
    put x, " ", y, " ", button
end for
