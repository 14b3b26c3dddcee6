% More frames asked for than the array holds.
var f : array 1 .. 3 of int
var ms : int
Pic.FileNewFrames ("moving.gif", f, ms)
Pic.DrawFrames (f, 0, 0, picCopy, 5, 10, false) % FAILS
