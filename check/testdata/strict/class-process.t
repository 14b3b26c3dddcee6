var total := 0

class Worker
    import var total
    export start
    process run
        total += 1 % ERROR "`total` is shared outside a monitor" "another like it"
    end run
    procedure start
        fork run
    end start
end Worker

class Counter
    export run, ticks
    var ticks := 0
    process run
        ticks += 1 % ERROR "an object of the plain class `Counter`"
    end run
end Counter

var a, b : ^Worker
new a
new b
a -> start
b -> start

var c : ^Counter
new c
fork c -> run
put c -> ticks
