% Characters of strings, compared with each other and with constants.
function distance (a, b : string) : int
    var row : array 0 .. 255 of int
    for j : 0 .. length (b)
        row (j) := j
    end for
    for i : 1 .. length (a)
        var diagonal := row (0)
        row (0) := i
        for j : 1 .. length (b)
            const above := row (j)
            if a (i) = b (j) then
                row (j) := diagonal
            else
                row (j) := 1 + min (diagonal, min (above, row (j - 1)))
            end if
            diagonal := above
        end for
    end for
    result row (length (b))
end distance

function vowels (s : string) : int
    var count := 0
    for i : 1 .. length (s)
        if s (i) = "a" or s (i) = "e" or s (i) = "i" or s (i) = "o" or s (i) = "u" then
            count += 1
        end if
    end for
    result count
end vowels

var words : array 1 .. 100 of string
var seed := 1
for w : 1 .. 100
    words (w) := ""
    for : 1 .. 20
        seed := (seed * 1021 + 7) mod 2000003
        words (w) += chr (ord ("a") + seed mod 16)
    end for
end for
var far, voiced := 0
for i : 1 .. 100
    for j : 1 .. 100
        far += distance (words (i), words (j))
        for : 1 .. 10
            voiced += vowels (words (j))
        end for
    end for
end for
put far, " ", voiced
