% Buffers of records in a table that is filled before the forks; stages that use Rand, locks and put.
% args: check --strict
% exit: 0
import Lock

type Item :
    record
        n : int
        text : string
    end record

monitor class Slot
    import Item
    export give, take
    var item : Item
    var full := false
    var changed : condition
    procedure give (x : Item)
        if full then
            wait changed
        end if
        item := x
        full := true
        signal changed
    end give
    procedure take (var x : Item)
        if not full then
            wait changed
        end if
        x := item
        full := false
        signal changed
    end take
end Slot

var slot : array 0 .. 2 of ^Slot

process stage (i : int)
    var x : Item
    slot (i - 1) -> take (x)
    x.n += Rand.Int (1, 2)
    Lock.Add ("screen")
    put x.text
    Lock.Clear
    slot (i) -> give (x)
end stage

for i : 0 .. 2
    new slot (i)
end for
for i : 1 .. 2
    fork stage (i)
end for
var x : Item := init (1, "a")
slot (0) -> give (x)
slot (2) -> take (x)
