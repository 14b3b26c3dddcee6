% One interrupt calls its procedures in the order of their monitors, whatever their levels.
import Interrupt

monitor low : 1
    procedure first : 1
        put "low, first"
    end first
    procedure second : 1
        put "low, second"
    end second
end low

monitor high : 5
    procedure third : 1
        put "high"
    end third
end high

Interrupt.Raise (1)
