% Caesar's cipher, counting vowels and splitting words.
function shifted (text : string, key : int) : string
    var answer := ""
    for i : 1 .. length (text)
        if text (i) >= "a" and text (i) <= "z" then
            answer := answer + chr ((ord (text (i)) - ord ("a") + key) mod 26 + ord ("a"))
        else
            answer := answer + text (i)
        end if
    end for
    result answer
end shifted

var line := "the quick brown fox jumps over the lazy dog, and naps in the afternoon sun"
var vowels, longest := 0
for turn : 1 .. 8000
    line := shifted (line, turn mod 26)
    for i : 1 .. length (line)
        if index ("aeiou", line (i)) > 0 then
            vowels += 1
        end if
    end for
    var rest := line
    loop
        const gap := index (rest, " ")
        exit when gap = 0
        longest := max (longest, length (rest (1 .. gap - 1)))
        rest := rest (gap + 1 .. *)
    end loop
end for
put vowels, " ", longest, " ", line
