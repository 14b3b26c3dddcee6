% The caller of Activate goes on after the phase, and later phases are still ordered with everything.
% args: run --race
import Activity, Sim

var total := 0

class Adder
    inherit Activity
    import var total
    body procedure Run
        total += 1
        pause 0
        total += 1
    end Run
end Adder

var a : ^Adder
new a
Sim.Activate (a)
total += 1
pause 1
put total
