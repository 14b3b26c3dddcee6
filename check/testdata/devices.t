monitor Journal
    export note
    procedure note
    end note
end Journal
procedure log
    Journal.note
end log
procedure trace
    log
end trace
forward procedure backAgain

monitor Line : 2
    import Journal, trace, backAgain
    export poke, loud
    var plain : condition % ERROR "`deferred` or `timeout`"
    var ready : deferred condition
    procedure rest
        wait ready
    end rest
    procedure settle
        rest
    end settle
    procedure noise : 3
        settle % ERROR "cannot `wait`" "23: `settle` calls `rest`" "20: `rest` waits"
    end noise
    procedure direct : 4
        wait ready % ERROR "cannot `wait`"
    end direct
    procedure loud : 5 % ERROR "cannot be exported"
    end loud
    procedure needy (n : int) : 6 % ERROR "parameters"
    end needy
    procedure odd : -1 % ERROR "from 0"
    end odd
    procedure helper
        trace % ERROR "reaches `Journal`" "10: `trace` calls `log`" "7: `log` enters `Journal`"
    end helper
    procedure poke
        helper
        backAgain
        Journal.note % ERROR "cannot call another monitor"
        noise % ERROR "cannot be called"
        const stored := noise % ERROR "cannot be used as a value"
    end poke
end Line

body backAgain
    Line.poke
end backAgain
procedure stray : 1 % ERROR "in a monitor"
end stray

monitor class Port : 1
    export send
    procedure send (other : ^Port)
        self -> send (other)
        other -> send (nil) % ERROR "cannot call another monitor"
    end send
end Port
