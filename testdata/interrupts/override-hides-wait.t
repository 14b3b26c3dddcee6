% A wait that an override hides from the checker is caught when it happens.
import Interrupt

monitor class Port : 2
    export hook
    var room : deferred condition
    procedure hook
    end hook
    procedure arrived : 1
        hook
    end arrived
end Port

monitor class Patient
    inherit Port
    body procedure hook
        wait room % FAILS "must not wait"
    end hook
end Patient

var p : ^Patient
new p
Interrupt.Raise (1)
