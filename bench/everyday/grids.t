% Shortest paths by Floyd's method, and heat spreading through a plate.
const N := 150
var far : array 1 .. N of array 1 .. N of int
for i : 1 .. N
    for j : 1 .. N
        far (i) (j) := 1 + (i * 17 + j * j * 5) mod 101
    end for
end for
for k : 1 .. N
    for i : 1 .. N
        for j : 1 .. N
            if far (i) (k) + far (k) (j) < far (i) (j) then
                far (i) (j) := far (i) (k) + far (k) (j)
            end if
        end for
    end for
end for
var heat : array 0 .. 61, 0 .. 61 of real
for r : 0 .. 61
    for c : 0 .. 61
        heat (r, c) := 0
    end for
    heat (r, 0) := 100
end for
for : 1 .. 600
    for r : 1 .. 60
        for c : 1 .. 60
            heat (r, c) := (heat (r - 1, c) + heat (r + 1, c) + heat (r, c - 1) + heat (r, c + 1)) / 4
        end for
    end for
end for
put far (1) (N), " ", heat (30, 10) : 0 : 4
