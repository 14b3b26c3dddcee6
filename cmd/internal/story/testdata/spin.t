% turns: main; p (0) to 8; p (1) to 8; cycle; p (0) to 9; p (0) to 8; p (1) to 9; p (1) to 8
% verdict: hang; p (0); p (1)
var want : array 0 .. 1 of boolean := init (false, false)
var cancelled := false
process p (me : int)
    want (me) := true
    loop
        exit when not want (1 - me)
        exit when cancelled
    end loop
end p
fork p (0)
fork p (1)
