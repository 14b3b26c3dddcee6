% Backtracking: the ways to place twelve queens.
const n := 12
var file : array 1 .. n of boolean
var rising : array 2 .. 2 * n of boolean
var falling : array 1 - n .. n - 1 of boolean
var solutions := 0

procedure place (rank : int)
    if rank > n then
        solutions += 1
        return
    end if
    for f : 1 .. n
        if not (file (f) or rising (rank + f) or falling (rank - f)) then
            file (f) := true
            rising (rank + f) := true
            falling (rank - f) := true
            place (rank + 1)
            file (f) := false
            rising (rank + f) := false
            falling (rank - f) := false
        end if
    end for
end place

for a : 1 .. n
    file (a) := false
    for b : 1 .. n
        rising (a + b) := false
        falling (a - b) := false
    end for
end for
place (1)
put solutions
