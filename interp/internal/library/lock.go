package library

import (
	"turing/internal/types"
	"turing/runtime"
)

// Estimates of the kernel's memory, for the charge.
const (
	lockPartCost  = 192      // the head or one subscript of a held name
	bytesPerPart  = 8        // of a list of names, for a guess at its parts before it is parsed
	lockSlack     = 64 << 10 // how far the charge may lag
	costOfProcess = 64       // not memory: weighs the work of a recount
)

// lockAccount charges for the locks that the kernel holds. They can be released
// without the library's knowledge, so it recounts them, whenever the names
// given since the last count could have changed the total by a good part.
type lockAccount struct {
	charged int64
	credit  int64 // what may be spent before the next recount, less lockSlack
}

// accountForLocks is called before a list of names is locked.
func (e *Env) accountForLocks(names []byte) error {
	account := &e.locks
	account.credit -= int64(len(names)/bytesPerPart+1) * lockPartCost
	if account.credit > -lockSlack || e.config.Charge == nil {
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
	account.charged = total
	account.credit = total/2 + costOfProcess*int64(len(processes))
	return nil
}

func lockBodies() bodies {
	return bodies{
		"Add":    takeLocks((*runtime.Kernel).LockAdd),
		"TryAdd": tryLocks((*runtime.Kernel).LockTryAdd),
		"Set":    takeLocks((*runtime.Kernel).LockSet),
		"TrySet": tryLocks((*runtime.Kernel).LockTrySet),
		"Remove": onKernel(func(k *runtime.Kernel, c *Call) error { return k.LockRemove(c.utf8(0)) }),
		"Clear":  onKernel(func(k *runtime.Kernel, _ *Call) error { return k.LockClear() }),
		"Count": onKernel(func(k *runtime.Kernel, c *Call) error {
			count, err := k.LockCount(c.utf8(0))
			c.Result.Int = int64(min(count, types.MaxInt))
			return err
		}),
		"Begin": onKernel(func(k *runtime.Kernel, _ *Call) error {
			k.LockBegin()
			return nil
		}),
		"Commit": onKernel(func(k *runtime.Kernel, _ *Call) error { return k.LockCommit() }),
	}
}

// takeLocks makes the body of a routine that waits for a list of names.
func takeLocks(lock func(k *runtime.Kernel, names string) error) Body {
	return onKernel(func(k *runtime.Kernel, c *Call) error {
		if err := c.Env.accountForLocks(c.Args[0].Text); err != nil {
			return err
		}
		return lock(k, c.utf8(0))
	})
}

// tryLocks makes the body of a routine that waits for them until a limit.
func tryLocks(lock func(k *runtime.Kernel, names string, limit int64) (bool, error)) Body {
	return onKernel(func(k *runtime.Kernel, c *Call) error {
		if err := c.Env.accountForLocks(c.Args[0].Text); err != nil {
			return err
		}
		granted, err := lock(k, c.utf8(0), c.Args[1].Int)
		c.Result.Int = truth(granted)
		return err
	})
}
