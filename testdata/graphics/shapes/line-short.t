% Every line up to 4 pixels each way: outwards on the left, inwards on the right.
View.Set ("graphics:200;100")
for dx : -4 .. 4
    for dy : -4 .. 4
        const x := 50 + dx * 10
        const y := 50 + dy * 10
        Draw.Line (x, y, x + dx, y + dy, black)
        Draw.Line (x + 100 + dx, y + dy, x + 100, y, blue)
    end for
end for
