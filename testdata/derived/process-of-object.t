% A class's process may be forked by the initialisation, by a descendant, and through a pointer.
class Ticker
    export run, total
    var total := 0
    process run (label_ : string, n : int)
        pause n
        total += n
        put label_, " ", total
    end run
    fork run ("made", 1)
end Ticker
class Twice
    inherit Ticker
    export again
    procedure again
        fork run ("again", 5)
        fork self -> run ("self", 6)
    end again
end Twice
var a : ^Ticker
var b : ^Twice
new a
pause 2
new b
b -> again
fork a -> run ("outside", 10)
pause 20
put a -> total, " ", b -> total
a := nil
fork a -> run ("never", 1) % FAILS "is nil"
