% A long factorial, digit by digit, and binary search.
var digit : array 1 .. 6000 of int
var used := 1
digit (1) := 1
for n : 2 .. 1800
    var carry := 0
    for i : 1 .. used
        const product := digit (i) * n + carry
        digit (i) := product mod 10
        carry := product div 10
    end for
    loop
        exit when carry = 0
        used := used + 1
        digit (used) := carry mod 10
        carry := carry div 10
    end loop
end for
var list : array 1 .. 5000 of int
for i : 1 .. 5000
    list (i) := i * 3
end for
var hits := 0
for wanted : 1 .. 200000
    var low := 1
    var high := 5000
    var middle : int
    var found := false
    loop
        exit when found or low > high
        middle := (low + high) div 2
        if list (middle) = wanted mod 15000 then
            found := true
        elsif list (middle) < wanted mod 15000 then
            low := middle + 1
        else
            high := middle - 1
        end if
    end loop
    if found then
        hits += 1
    end if
end for
put used, " ", hits
