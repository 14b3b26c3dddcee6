% Hard work for race detection: processes that spend their time in shared arrays.
const n := 400
const workers := 4
var grid : array 0 .. 1, 0 .. n + 1, 0 .. n + 1 of int

process relax (part : int)
    for pass : 1 .. 40
        const old := pass mod 2
        for i : (part - 1) * (n div workers) + 1 .. part * (n div workers)
            for j : 1 .. n
                grid (1 - old, i, j) := (grid (old, i - 1, j) + grid (old, i + 1, j) + grid (old, i, j - 1) + grid (old, i, j + 1)) div 4
            end for
        end for
        pause 1
    end for
end relax

for i : 0 .. n + 1
    for j : 0 .. n + 1
        grid (0, i, j) := i * j
        grid (1, i, j) := i * j
    end for
end for
for part : 1 .. workers
    fork relax (part)
end for
pause 100
put grid (1, 200, 200)
