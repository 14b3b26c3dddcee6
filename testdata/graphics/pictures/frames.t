% The frames of an animated GIF.
View.Set ("graphics:200;80")
Draw.FillBox (0, 0, maxx, maxy, gray)
var frame : array 1 .. Pic.Frames ("moving.gif") of int
var ms : int
Pic.FileNewFrames ("moving.gif", frame, ms)
for i : 1 .. upper (frame)
    Pic.Draw (frame (i), i * 45 - 40, 38, picCopy)
    Pic.Draw (frame (i), i * 45 - 40, 5, picMerge)
end for
Pic.Draw (Pic.FileNew ("moving.gif"), 150, 38, picCopy)
