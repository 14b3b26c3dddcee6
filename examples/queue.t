% An M/M/1 queue, written as in SIMULA: customers come at random to one server.
% At a load of 0.8, theory says that a customer stays for five service times.
import Activity, Sim

% Simulated time is whole, so the means are long enough for rounding not to matter.
const pervasive meanService := 800
const pervasive meanGap := 1000
const pervasive customers := 200000

function pervasive exponential (mean : int) : int
    result round (-mean * ln (Rand.Real))
end exponential

var timeInSystem := 0.0
var timeBusy := 0

% The line is a chain of customers. The one at its head is being served.
class Customer
    inherit Activity
    import Sim, var timeInSystem, var timeBusy
    export var ahead, var behind
    var ahead, behind : ^Customer := nil

    body procedure Run
        const arrival := simutime
        if ahead not= nil and Sim.StateOf (ahead) not= Sim.State.terminated then
            ahead -> behind := self
            Sim.Passivate
        end if
        if ahead not= nil then
            free ahead
        end if
        const service := exponential (meanService)
        pause service
        timeBusy += service
        timeInSystem += simutime - arrival
        if behind not= nil then
            Sim.ActivateIn (behind, 0)
        end if
    end Run
end Customer

Rand.Set (1) % another seed gives another sample
var last : ^Customer := nil
for : 1 .. customers
    pause exponential (meanGap)
    var newcomer : ^Customer
    new newcomer
    newcomer -> ahead := last
    last := newcomer
    Sim.Activate (newcomer)
end for
loop
    exit when Sim.StateOf (last) = Sim.State.terminated
    pause meanService
end loop

const load := meanService / meanGap
put "                 measured    theory"
put "load           ", timeBusy / simutime : 10 : 3, load : 10 : 3
put "time in system ", timeInSystem / customers : 10 : 1, meanService / (1 - load) : 10 : 1
