% Frame counts, sizes and the delay.
var frame : array 1 .. 5 of int
var ms : int
put Pic.Frames ("moving.gif"), " ", Pic.Frames ("plain.gif")
Pic.FileNewFrames ("moving.gif", frame, ms)
put ms
for i : 1 .. 3
    put Pic.Width (frame (i)), " ", Pic.Height (frame (i))
end for
