% Edit distance between words: strings, min and a table.
function distance (a, b : string) : int
    var d : array 0 .. 40, 0 .. 40 of int
    for i : 0 .. length (a)
        d (i, 0) := i
    end for
    for j : 0 .. length (b)
        d (0, j) := j
    end for
    for i : 1 .. length (a)
        for j : 1 .. length (b)
            var cost := 1
            if a (i) = b (j) then
                cost := 0
            end if
            d (i, j) := min (min (d (i - 1, j) + 1, d (i, j - 1) + 1), d (i - 1, j - 1) + cost)
        end for
    end for
    result d (length (a), length (b))
end distance

var word : array 1 .. 90 of string
var seed := 7
for i : 1 .. upper (word)
    word (i) := ""
    for : 1 .. 10 + i mod 15
        seed := (75 * seed + 74) mod 65537
        word (i) := word (i) + chr (ord ("a") + seed mod 6)
    end for
end for
var total := 0
for i : 1 .. upper (word)
    for j : 1 .. upper (word)
        total := total + distance (word (i), word (j))
    end for
end for
put total
