% As many processes as the argument says, all alive at once.
monitor gate
    export await, waiting, release
    var waiting := 0
    var opened : condition
    procedure await
        waiting += 1
        wait opened
    end await
    procedure release
        loop
            exit when empty (opened)
            signal opened
        end loop
    end release
end gate

process visitor
    gate.await
end visitor

for : 1 .. strint (fetcharg (1))
    fork visitor
end for
pause 1
put gate.waiting
gate.release
