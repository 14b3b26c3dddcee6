% A name is not hidden until its declaration ends, whatever the kind of declaration.
var n := 2
var a : array 1 .. 3 of int := init (7, 8, 9)
const limit := 10
procedure count
    for n : 1 .. n
        put n ..
    end for
    for decreasing n : n .. 1
        put n ..
    end for
    put ""
end count
procedure others
    const limit := limit * 2
    begin
        bind a to a (2)
        put a
    end
    var a : array 1 .. upper (a) + 1 of int
    var m, n := n + 1
    put limit, " ", upper (a), " ", m, " ", n
end others
count
others
put n
