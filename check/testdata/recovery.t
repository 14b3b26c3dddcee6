% After a syntax error, only what cannot be its echo is reported.
var total := 0
var broken : := 1 % ERROR "expected"
put broken + 1
var n : int := "one" % ERROR "expected an int"
put totl % ERROR "did you mean"
put (total + ) % ERROR "expression"
put stranger % ERROR "has not been declared"
