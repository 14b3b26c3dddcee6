% An integral, a series and Newton's method: real functions, and ints among reals.
function f (x : real) : real
    result 3 * x ** 2 - 2 * x + sin (x)
end f

const SLICES := 1000000
var area := 0.0
for i : 0 .. SLICES - 1
    area += f ((i + 0.5) * 2 / SLICES) * 2 / SLICES
end for
var quarter := 0.0
var plus := 1
for k : 0 .. 3000000
    quarter := quarter + plus / (2 * k + 1)
    plus := -plus
end for
var total := 0
for n : 1 .. 150000
    var guess : real := n
    loop
        exit when abs (guess * guess - n) < 0.001
        guess := (guess + n / guess) / 2
    end loop
    total += round (guess)
end for
put area : 0 : 5, " ", 4 * quarter : 0 : 5, " ", total
