% A failed assertion gives the elements and fields that it read, and leaves out those that do not exist.
var a : array 1 .. 3 of int := init (10, 20, 30)
var point : record
        x : int
    end record
point.x := 25
var i := 2
assert a (i) > point.x and a (i + 5) > 0 % FAILS "(a (i) is 20, i is 2, point.x is 25)"
