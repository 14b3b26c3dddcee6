% Transitions and frames take their time, and the Back forms take none of the caller's.
View.Set ("graphics:200;60")
var frames : array 1 .. 2 of int
for i : 1 .. 2
    Draw.FillOval (20, 20, 20, 20, 8 + 2 * i)
    frames (i) := Pic.New (0, 0, 40, 40)
end for
cls
Pic.DrawSpecial (frames (1), 0, 0, picMerge, picBlend + 30, 300)
Pic.DrawFrames (frames, 50, 0, picMerge, 2, 100, false)
assert Time.Elapsed div 10 = 40
Pic.DrawSpecialBack (frames (2), 100, 0, picCopy, picWipeLeftToRight, 1000)
Pic.DrawFramesBack (frames, 150, 0, picMerge, 2, 100, true)
assert Time.Elapsed div 10 = 40
