% A loop that shows a frame and reads the keys, and never waits, goes at about the original's speed.
View.Set ("graphics:800;500,offscreenonly")
var keys : array char of boolean
var frames := 0
loop
    Input.KeyDown (keys)
    exit when keys (KEY_ESC)
    frames += 1
    View.Update
end loop
put 400 < frames and frames <= 500
