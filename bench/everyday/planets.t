% Gravity among a few bodies, kept in parallel arrays.
const N := 12
const DT := 0.001
var x, y, vx, vy, mass : array 1 .. N of real
for i : 1 .. N
    x (i) := i * 3
    y (i) := i * i mod 7
    vx (i) := 0
    vy (i) := i / 10
    mass (i) := 1 + i mod 3
end for
for step : 1 .. 12000
    for i : 1 .. N
        var ax, ay : real := 0
        for j : 1 .. N
            if i not= j then
                const dx := x (j) - x (i)
                const dy := y (j) - y (i)
                const r := sqrt (dx * dx + dy * dy + 0.5)
                ax := ax + mass (j) * dx / (r * r * r)
                ay := ay + mass (j) * dy / (r * r * r)
            end if
        end for
        vx (i) += ax * DT
        vy (i) += ay * DT
    end for
    for i : 1 .. N
        x (i) := x (i) + vx (i) * DT
        y (i) := y (i) + vy (i) * DT
    end for
end for
put x (1) : 0 : 4
