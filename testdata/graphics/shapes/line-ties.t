% Slopes of 1/2 and 2 hit exact half pixels. Each is drawn in both directions.
View.Set ("graphics:200;100")
for sx : -1 .. 1 by 2
    for sy : -1 .. 1 by 2
        Draw.Line (50 + 4 * sx, 50 + 2 * sy, 50 + 44 * sx, 50 + 22 * sy, black)
        Draw.Line (50 + 2 * sx, 50 + 4 * sy, 50 + 22 * sx, 50 + 44 * sy, red)
        Draw.Line (150 + 44 * sx, 50 + 22 * sy, 150 + 4 * sx, 50 + 2 * sy, black)
        Draw.Line (150 + 22 * sx, 50 + 44 * sy, 150 + 2 * sx, 50 + 4 * sy, red)
    end for
end for
