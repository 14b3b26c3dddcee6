% The best load for a knapsack, and the ways to make change.
const ITEMS := 300
const CAPACITY := 20000
var weight, worth : array 1 .. ITEMS of int
var best, ways : array 0 .. CAPACITY of int
for i : 1 .. ITEMS
    weight (i) := 20 + i * 37 mod 211
    worth (i) := 5 + i * i mod 97
end for
for w : 0 .. CAPACITY
    best (w) := 0
    ways (w) := 0
end for
ways (0) := 1
for i : 1 .. ITEMS
    for decreasing w : CAPACITY .. weight (i)
        if best (w - weight (i)) + worth (i) > best (w) then
            best (w) := best (w - weight (i)) + worth (i)
        end if
    end for
    for w : weight (i) .. CAPACITY
        ways (w) := (ways (w) + ways (w - weight (i))) mod 1000007
    end for
end for
put best (CAPACITY), " ", ways (CAPACITY)
