package predefined

import "turing/internal/types"

func concurrencyModule() *Module {
	return newModule("Concurrency", "Processes and simulated time.",
		Kernel.routine("simutime", function(types.Nat), "The simulated time.").reading(SimulatedTime),
		Kernel.routine("getpriority", function(types.Nat), "This process's priority."),
		Kernel.routine("setpriority", procedure(in(types.Nat, "priority")),
			"Sets it; the lowest number runs first, and the default is 1000."),
	)
}

func interruptModule() *Module {
	device, timed := procedure(in(types.Int, "device")), procedure(in(types.Int, "device", "units"))
	return newModule("Interrupt", "Causes interrupts, each of which calls the interrupt procedures of its device.",
		Kernel.routine("Raise", device, "Interrupts now."),
		Kernel.routine("After", timed, "Interrupts once, after some simulated time; the run waits for it."),
		Kernel.routine("Every", timed, "Interrupts periodically, while anything else keeps the run going.").
			playing(RepeatsInterrupt),
		Kernel.routine("Cancel", device, "Drops the device's scheduled interrupts."),
	).imported()
}

func simModule() *Module {
	activity := &types.Pointer{Target: types.Activity}
	state := types.NewEnum("Sim.State", "active", "suspended", "passive", "terminated")
	a, pair := in(activity, "a"), procedure(in(activity, "a", "b"))
	return newModule("Sim", "Sequences activities: objects of classes that inherit the imported class `Activity`. "+
		"Activation affects only a passive one.",
		Entry{Name: "State", Type: state,
			Doc: "The states of an activity; one that has an event or is blocked is suspended."},
		Kernel.routine("StateOf", function(state, a), "The state of `a`."),
		Kernel.routine("Current", function(activity), "The running activity; `nil` in an ordinary process."),
		Kernel.routine("Activate", procedure(a), "Runs the next phase of `a` now; the caller goes on when it ends."),
		Kernel.routine("ActivateAt", procedure(a, in(types.Int, "time")),
			"Schedules `a` behind the events at a time; a past time means now.").reading(SimulatedTime),
		Kernel.routine("ActivateIn", procedure(a, in(types.Int, "units")), "Schedules `a` some units from now."),
		Kernel.routine("ActivateBefore", pair, "Schedules `a` just before the event of `b`, if it has one."),
		Kernel.routine("ActivateAfter", pair, "Schedules `a` just after the event of `b`, if it has one."),
		Kernel.routine("Passivate", procedure(), "Makes the calling activity passive."),
		Kernel.routine("Cancel", procedure(a), "Makes `a` passive."),
		Kernel.routine("Terminate", procedure(a), "Ends `a` for good."),
		Kernel.routine("EventTime", function(types.Int, a),
			"The time of the event of `a`; an exception if it has none.").reading(SimulatedTime),
	).imported()
}

func lockModule() *Module {
	names := in(types.String, "names")
	take, try := procedure(names), function(types.Boolean, names, in(types.Int, "limit"))
	return newModule("Lock", "M's locks. An argument is a list of names such as `^stock(1,\"a\")`, "+
		"separated by commas and taken whole or not at all.",
		Kernel.routine("Add", take, "Waits for the names, and holds each once more."),
		Kernel.routine("TryAdd", try, "As `Add`, giving up after a limit in simulated time; 0 means one try."),
		Kernel.routine("Set", take, "Releases everything, and then is `Add`."),
		Kernel.routine("TrySet", try, "Releases everything, and then is `TryAdd`."),
		Kernel.routine("Remove", procedure(names), "Holds each name once less; one that is not held is ignored."),
		Kernel.routine("Clear", procedure(), "Releases everything."),
		Kernel.routine("Count", function(types.Int, in(types.String, "name")),
			"How often this process holds exactly that name."),
		Kernel.routine("Begin", procedure(),
			"Begins a transaction, in which releases are hidden from other processes."),
		Kernel.routine("Commit", procedure(), "Ends a transaction; they nest."),
	).imported()
}
