% An overflow gives the values that caused it.
var total := 479001600
var n := 13
put total * n % FAILS "is 6227020800, beyond maxint, 2147483647 (total is 479001600, n is 13)"
