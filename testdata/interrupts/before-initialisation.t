% An interrupt waits until its monitor has been initialised.
% args: run --interrupt 1@3
import Interrupt

Interrupt.Raise (1)
put "raised"

monitor port : 1
    procedure arrived : 1
        put "interrupt at ", simutime
    end arrived
    pause 5
    put "initialised"
end port

put "main"
