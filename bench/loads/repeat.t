% Does what the first argument names, as often as the second says.
function twice (n : int) : int
    result 2 * n
end twice

monitor counter
    export add
    var count := 0
    procedure add
        count += 1
    end add
end counter

const times := strint (fetcharg (2))

process yielder
    for : 1 .. times div 2
        pause 0
    end for
end yielder

var n := 0
case fetcharg (1) of
    label "call" :
        for i : 1 .. times
            n := twice (i)
        end for
    label "entry" :
        for : 1 .. times
            counter.add
        end for
    label "switch" :
        fork yielder
        fork yielder
end case
