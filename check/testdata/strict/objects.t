class Base
    export act
    procedure act
    end act
end Base
class Counter
    inherit Base
    var n := 0
    body procedure act
        n += 1 % ERROR "plain class `Counter`" "monitor class"
    end act
end Counter

monitor class Box
    export give, lend, var plain, add
    var kept, lent : ^int
    var plain := 0
    new lent
    procedure give (p : ^int)
        kept := p
        ^kept := 1 % ERROR "a value of type int"
    end give
    function lend : ^int
        result lent
    end lend
    procedure add (var n : int)
        n += 1 % ERROR "`plain` of an object of `Box`"
    end add
end Box

var boxes : array 1 .. 2 of ^Box
for i : 1 .. 2
    new boxes (i)
end for
var shared, harmless : ^Base
new Counter, shared
new harmless

process user (i : int)
    shared -> act
    harmless -> act
    % One object's monitor does not guard what another has lent.
    boxes (i) -> give (boxes (1) -> lend ())
    boxes (i) -> add (boxes (1) -> plain)
end user
fork user (1)
fork user (2)
free boxes (2) % ERROR "can free it" % ERROR "`boxes`"
