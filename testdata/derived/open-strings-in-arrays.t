% The capacity of each element travels with an array of string (*) or char (*).
procedure mix (var a : array 1 .. 3 of string (*), b : array 1 .. *, 1 .. * of char (*))
    a (2) := "xy"
    bind var last to a (3)
    last := "zz"
    a (1) := a (2) + b (1, 2)
    put a (1), " ", last, " ", upper (a (1)), " ", upper (b, 2), " ", upper (b (1, 1))
    a (1) += "too" % FAILS "holds at most 6"
end mix
var a : array 1 .. 3 of string (6)
var b : array 1 .. 1, 1 .. 2 of char (2) := init ('ab', 'cd')
mix (a, b)
