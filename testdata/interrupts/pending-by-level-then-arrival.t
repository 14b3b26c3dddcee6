% Interrupts that a device monitor held off go by level, and then by arrival. A plain monitor's level is 0.
import Interrupt

monitor plain
    procedure p : 1
        put "plain"
    end p
end plain

monitor slow : 1
    procedure p : 2
        put "slow 2"
    end p
    procedure q : 3
        put "slow 3"
    end q
end slow

monitor fast : 5
    procedure p : 4
        put "fast"
    end p
end fast

monitor top : 9
    import Interrupt
    export burst
    procedure burst
        Interrupt.Raise (1)
        Interrupt.Raise (3)
        Interrupt.Raise (4)
        Interrupt.Raise (2)
        put "top leaves"
    end burst
end top

top.burst
