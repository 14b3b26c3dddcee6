% Font.Draw puts the baseline at y and leaves the background alone.
View.Set ("graphics:260;150")
Draw.FillBox (40, 0, 90, maxy, yellow)
const name : array 1 .. 4 of string := init ("serif:18", "sans serif:18", "mono:18", "Arial:10")
for i : 1 .. 4
    const f := Font.New (name (i))
    const y := 155 - i * 30
    Draw.Line (10, y, 10 + Font.Width ("Jumpy quiz 09", f), y, brightred)
    Font.Draw ("Jumpy quiz 09", 10, y, f, black)
    Font.Free (f)
end for
Draw.Text ("default font", 10, 8, defFontID, blue)
% picture: loose
