% Hailstone sequences, greatest common divisors and Pythagorean triples.
var longest := 0
for start : 1 .. 40000
    var n := start
    var steps := 0
    loop
        exit when n = 1
        if n mod 2 = 0 then
            n := n div 2
        else
            n := 3 * n + 1
        end if
        steps := steps + 1
    end loop
    if steps > longest then
        longest := steps
    end if
end for
var coprime := 0
for i : 1 .. 700
    for j : 1 .. 700
        var a := i
        var b := j
        loop
            exit when b = 0
            const r := a mod b
            a := b
            b := r
        end loop
        if a = 1 then
            coprime += 1
        end if
    end for
end for
var triples := 0
for a : 1 .. 250
    for b : a .. 250
        for c : b .. 250
            if a ** 2 + b ** 2 = c ** 2 then
                triples += 1
            end if
        end for
    end for
end for
put longest, " ", coprime, " ", triples
