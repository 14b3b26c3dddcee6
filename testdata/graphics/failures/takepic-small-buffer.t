% Too little room for takepic.
var b : array 1 .. 5 of int
takepic (0, 0, 20, 20, b) % FAILS
