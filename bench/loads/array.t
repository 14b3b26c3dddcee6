% Ten million integers, each of them touched.
var a : array 1 .. 10000000 of int
for i : 1 .. upper (a)
    a (i) := i
end for
put a (upper (a))
