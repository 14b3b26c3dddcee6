% Misuse of the kernel is an exception with the number that docs/concurrency.md gives.
import Activity, Interrupt, Lock, Sim

monitor bench
    import Sim
    export doze
    procedure doze
        handler (reason)
            put reason = excpMonitorBusy
        end handler
        Sim.Passivate
    end doze
end bench

class Dozer
    inherit Activity
    import bench
    body procedure Run
        bench.doze
    end Run
end Dozer

var dozer : ^Dozer
new dozer

procedure try (misuse, expected : int)
    handler (reason)
        put reason = expected
    end handler
    case misuse of
        label 1 : pause - misuse
        label 2 : Interrupt.Raise (9)
        label 3 : Sim.Activate (nil)
        label 4 : Lock.Add ("a(")
        label 5 : Lock.Commit
        label 6 : Sim.Passivate
        label 7 : put Sim.EventTime (dozer)
        label 8 : Lock.Add ("a") Lock.Begin Lock.Remove ("a")
    end case
    put "no exception"
end try

try (1, excpValueParameterOutOfRange)
try (2, excpValueParameterOutOfRange)
try (3, excpCollectionSubscriptNil)
try (4, excpStringFormatIncorrect)
for misuse : 5 .. 8
    try (misuse, excpPreConditionFalse)
end for
Sim.Activate (dozer)
