% A shared set that is passed as an argument keeps its value while the callee fills its own frame.
% args: explore
% stdout: no fault
type digits : set of 0 .. 9
var chosen := digits (1, 2)
procedure inspect (s : digits)
    var scratch : array 1 .. 20 of int
    for i : 1 .. 20
        scratch (i) := 0
    end for
    assert 1 in s
end inspect
process reader
    inspect (chosen)
end reader
fork reader
fork reader
