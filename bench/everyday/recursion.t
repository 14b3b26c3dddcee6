% The towers of Hanoi, and permutations.
var moves := 0
procedure hanoi (discs, source, target, spare : int)
    if discs > 0 then
        hanoi (discs - 1, source, spare, target)
        moves := moves + 1
        hanoi (discs - 1, spare, target, source)
    end if
end hanoi

var item : array 1 .. 9 of int := init (1, 2, 3, 4, 5, 6, 7, 8, 9)
var deranged := 0
procedure swap (var a, b : int)
    const held := a
    a := b
    b := held
end swap

procedure permute (k : int)
    if k = 9 then
        var fixed := false
        for i : 1 .. 9
            fixed := fixed or item (i) = i
        end for
        if fixed = false then
            deranged += 1
        end if
    else
        for i : k .. 9
            swap (item (k), item (i))
            permute (k + 1)
            swap (item (k), item (i))
        end for
    end if
end permute

hanoi (20, 1, 3, 2)
permute (1)
put moves, " ", deranged
