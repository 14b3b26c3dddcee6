% Pic.ScreenLoad sees that a file has changed, in each format; takepic and drawpic agree.
const names : array 1 .. 4 of string := init ("a.bmp", "a.gif", "a.png", "a.jpg")
for i : 1 .. upper (names)
    for ink : brightred .. brightred + 1
        Draw.FillBox (0, 0, 15, 15, ink)
        Pic.ScreenSave (0, 0, 15, 15, names (i))
        Pic.ScreenLoad (names (i), 100, 100, picCopy)
        assert whatdotcolor (108, 108) = ink
    end for
end for
var buffer : array 1 .. sizepic (0, 0, 20, 20) of int
takepic (0, 0, 20, 20, buffer)
drawpic (200, 200, buffer, picCopy)
put whatdotcolor (215, 215), " ", whatdotcolor (216, 215)
for : 1 .. 3000
    const picture := Pic.FileNew ("a.png")
    const font := Font.New ("serif:12")
    assert Pic.Width (picture) = 16 and Font.Width ("", font) = 0
end for
