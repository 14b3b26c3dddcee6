import Activity, Sim
var before, after, common := 0
before := 1

monitor Clock : 1
    import before, after
    var ticks := 0
    procedure tick : 1
        ticks += before + after
    end tick
end Clock
after := 1 % ERROR "the interrupt procedure `tick`"

class Job
    inherit Activity
    import var common
    export poke
    var own := 0
    procedure poke
    end poke
    body procedure Run
        own += 1
        common += 1 % ERROR "the activity `Job`"
    end Run
end Job
var job : ^Job
new job
Sim.Activate (job)

module Table
    export entry
    var entry := 0
    process reader
        put entry
    end reader
    fork reader
    entry := 1 % ERROR "`entry`"
end Table
