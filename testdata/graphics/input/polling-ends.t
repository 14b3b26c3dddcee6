% A loop with no delay still sees the key.
var keys : array char of boolean
loop
    Input.KeyDown (keys)
    exit when keys (' ')
end loop
put "pressed"
