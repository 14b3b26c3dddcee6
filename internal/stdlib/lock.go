package stdlib

import (
	"turing/internal/types"
	"turing/runtime"
)

// Estimates of the kernel's memory, for the charge.
const (
	lockPartCost  = 192 // the head or one subscript of a held name
	lockSlack     = 64 << 10
	costOfProcess = 64 // not memory: weighs the work of a recount
)

// lockAccount charges for the locks that the kernel holds. They can be released
// without the library's knowledge, so it recounts them, whenever the names
// given since the last count could have changed the total by a good part.
type lockAccount struct {
	charged int64
	credit  int64 // what may be spent before the next recount, less lockSlack
}

func (e *Env) accountForLocks(names []byte) error {
	account := &e.locks
	if account.credit -= int64(len(names)/8+1) * lockPartCost; account.credit > -lockSlack || e.config.Charge == nil {
		return nil
	}
	processes, total := e.config.Kernel.Processes(), int64(0)
	for _, process := range processes {
		for _, name := range process.Locks() {
			for _, part := range name {
				total += lockPartCost + int64(len(part))
			}
		}
	}
	if err := e.charge(total - account.charged); err != nil {
		return err
	}
	account.charged, account.credit = total, total/2+costOfProcess*int64(len(processes))
	return nil
}

func lockModule() *Module {
	names := in(types.String, "names")
	take := func(name, doc string, lock func(*runtime.Kernel, string) error) Entry {
		return operation(name, procedure(names), doc, func(k *runtime.Kernel, c *Call) error {
			if err := c.Env.accountForLocks(c.Args[0].Text); err != nil {
				return err
			}
			return lock(k, c.utf8(0))
		})
	}
	try := func(name, doc string, lock func(*runtime.Kernel, string, int64) (bool, error)) Entry {
		return operation(name, function(types.Boolean, names, in(types.Int, "limit")), doc, func(k *runtime.Kernel, c *Call) error {
			if err := c.Env.accountForLocks(c.Args[0].Text); err != nil {
				return err
			}
			granted, err := lock(k, c.utf8(0), c.Args[1].Int)
			c.Result.Int = truth(granted)
			return err
		})
	}
	return newModule("Lock", "M's locks. An argument is a list of names such as `^stock(1,\"a\")`, separated by commas and taken whole or not at all.",
		take("Add", "Waits for the names, and holds each once more.", (*runtime.Kernel).LockAdd),
		try("TryAdd", "As `Add`, giving up after a limit in simulated time; 0 means one try.", (*runtime.Kernel).LockTryAdd),
		take("Set", "Releases everything, and then is `Add`.", (*runtime.Kernel).LockSet),
		try("TrySet", "Releases everything, and then is `TryAdd`.", (*runtime.Kernel).LockTrySet),
		operation("Remove", procedure(names), "Holds each name once less; one that is not held is ignored.",
			func(k *runtime.Kernel, c *Call) error { return k.LockRemove(c.utf8(0)) }),
		operation("Clear", procedure(), "Releases everything.",
			func(k *runtime.Kernel, _ *Call) error { return k.LockClear() }),
		operation("Count", function(types.Int, in(types.String, "name")), "How often this process holds exactly that name.",
			func(k *runtime.Kernel, c *Call) error {
				count, err := k.LockCount(c.utf8(0))
				c.Result.Int = int64(min(count, types.MaxInt))
				return err
			}),
		operation("Begin", procedure(), "Begins a transaction, in which releases are hidden from other processes.",
			func(k *runtime.Kernel, _ *Call) error {
				k.LockBegin()
				return nil
			}),
		operation("Commit", procedure(), "Ends a transaction; they nest.",
			func(k *runtime.Kernel, _ *Call) error { return k.LockCommit() }),
	).imported()
}
