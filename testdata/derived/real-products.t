% Every product rounds once. A processor that fuses it into the next sum must not be allowed to.
var r := 1.1
put 3.14159 * r ** 2
var a, b, total : real := 0
for i : 1 .. 1000
    a := i / 7
    b := i / 13
    total += a * b
end for
put total : 0 : 8
a := 0.1
b := a * a
put a * a - b
a := 1e200
put a * a   % FAILS "real overflow"
