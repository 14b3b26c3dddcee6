% A change through one cheat inside another reaches the variable.
type bytes : array 1 .. 4 of nat1
var c : char (4) := 'abcd'
#cheat (bytes, c) (1) := 65
cheat (char, cheat (bytes, c) (2)) := 'B'
cheat (bytes, cheat (nat4, c)) (3) := 67
bits (cheat (bytes, c) (4), 5) := 0
put c

% Two cheats of one variable do not undo each other.
procedure both (var first, second : nat1)
    first := 120
    second := 121
end both
both (cheat (bytes, c) (1), cheat (bytes, c) (2))
put c
