% A cheat to an array is a copy, so an alias of it would lose its changes.
type bytes : array 1 .. 4 of nat1
var n : nat4 := 0
begin
    bind var low to cheat (nat1, n)
    bind var first to cheat (bytes, n) (1) % ERROR "changes would not reach the variable"
end
