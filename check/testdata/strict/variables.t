var early, late, viaParameter, viaBind, viaValue, guarded, split, once, twice := 0
var word := "a"
var copied := "b"
monitor Left
    import var guarded, var split
    export touch, count
    var count := 0
    procedure touch
        guarded += 1
        split += 1 % ERROR "`split`" "`Left` and `Right` do not exclude each other"
        count += 1 % ERROR "`count`" "exported variable"
    end touch
end Left
monitor Right
    import var split
    export touch
    procedure touch
        split += 1
    end touch
end Right

procedure bump (var n : int)
    n += 1 % ERROR "`viaParameter`" "calls `bump`" "can run more than once"
end bump
procedure hidden
    viaValue += 1 % ERROR "`viaValue`"
end hidden
const action : procedure p := hidden

process worker (aliased, own : string)
    put early, late, aliased, own, Left.count
    bump (viaParameter)
    bind var same to viaBind
    same := 1 % ERROR "`viaBind`"
    action
    Left.touch
    Right.touch
end worker
process single1
    once += 1
end single1
process double
    twice += 1 % ERROR "`twice`"
end double
procedure start
    fork double
end start

early := 1
for : 1 .. 2
    late := 1 % ERROR "`late`" "the main program" "before the first `fork`"
    fork worker (word, copied + "")
end for
word := "changed" % ERROR "`word`"
copied := "changed"
fork single1
start
start
