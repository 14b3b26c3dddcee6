% The error has a place, although Run is declared in no file.
import Activity, Sim

class Idler
    inherit Activity
end Idler

var a : ^Idler
new a % FAILS "Run"
Sim.Activate (a)
