var keys : array char of boolean
delay (50)
for : 1 .. 3
    delay (100)
    Input.KeyDown (keys)
    put keys (KEY_LEFT_ARROW), " ", keys ('a')
end for
