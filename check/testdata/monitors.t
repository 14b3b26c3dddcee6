var loose : condition % ERROR "only in a monitor"
monitor Other
    export ready
    var ready : condition
end Other
monitor Desk
    import Other
    export serve, ask
    type named : condition % ERROR "can only be"
    var plain : condition
    var ranked : priority condition
    var timed : array 1 .. 2 of timeout condition
    var one : single condition
    var growing : flexible array 1 .. 2 of condition % ERROR "cannot be flexible"
    var copy := plain % ERROR "cannot be copied"
    procedure pass (c : condition) % ERROR "can only be"
    end pass
    procedure serve
        var local : condition % ERROR "outermost level"
        wait plain, 1 % ERROR "takes no value"
        wait ranked % ERROR "needs a priority"
        wait timed (1) % ERROR "needs a time limit"
        signal timed % ERROR "choose one"
        wait Other.ready % ERROR "another monitor"
        bind mine to timed (2), theirs to Other.ready
        wait mine, 5
        signal theirs % ERROR "another monitor"
        plain := plain % ERROR "cannot be assigned"
        signal one
    end serve
    function ask : boolean
        signal one % ERROR "exported procedure"
        result empty (Other.ready)
    end ask
    module Drawer % ERROR "inside a monitor"
    end Drawer
end Desk
signal Other.ready % ERROR "only inside a monitor"

class Plain
end Plain
monitor class Guarded
    inherit Plain % ERROR "only a monitor class"
end Guarded

process worker (var n : int) % ERROR "`var` parameters"
end worker
process idle
end idle
procedure work
end work
var n : int
var id : addressint
var ok : boolean
idle % ERROR "fork idle"
fork work % ERROR "only a process"
fork idle (1) % ERROR "takes no arguments"
fork idle : n % ERROR "boolean variable"
fork idle : ok, 100, n % ERROR "addressint"
fork idle () : ok, 100, id
pause 1.5 % ERROR "expected an int"
