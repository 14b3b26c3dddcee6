% With one int bound the counter is an int, and must not wrap round.
var last : nat := 4000000000
for i : 0 .. last by 2000000000 % FAILS "the value 4000000000 is out of range"
    put i
end for
