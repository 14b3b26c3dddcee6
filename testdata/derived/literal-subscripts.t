% Text in quotes takes every form of substring, and its bounds are checked.
put "turing" (2 .. 4), " ", "turing" (*), " ", "turing" (* - 2 .. *), " ", "turing" (2 .. *) (1)
const c : char := 'xyz' (2)
put c, " ", ord ("AB" (2))
var i := 4
put "abc" (i) % FAILS
