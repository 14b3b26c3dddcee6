package stdlib

import (
	"context"
	"errors"
	"time"

	"turing/internal/excp"
	"turing/internal/types"
	"turing/runtime"
)

// KernelError turns a *runtime.Error into the fitting *excp.Error. Any other error, and nil, stay as they are.
func KernelError(err error) error {
	if err == nil {
		return nil
	}
	misuse, ok := errors.AsType[*runtime.Error](err)
	if !ok {
		return err
	}
	code := excp.DefaultException
	switch misuse.Kind {
	case runtime.NegativeTime, runtime.NegativePriority, runtime.UnknownDevice:
		code = excp.ValueParameterOutOfRange
	case runtime.ConditionFull:
		code = excp.ConditionBusy
	case runtime.DeviceMonitorCall, runtime.WaitInInterrupt:
		code = excp.DevMonInvalidLevel
	case runtime.InUse, runtime.InsideMonitor:
		code = excp.MonitorBusy
	case runtime.Freed:
		code = excp.CollectionElementFreed
	case runtime.NilActivity:
		code = excp.CollectionSubscriptNil
	case runtime.BadLockName:
		code = excp.StringFormatIncorrect
	case runtime.OutsideMonitor, runtime.NotAnActivity, runtime.NoEvent, runtime.NoTransaction, runtime.M41:
		code = excp.PreConditionFalse
	}
	return &excp.Error{Code: code, Message: misuse.Message}
}

// BeforeSleep is for runtime.Config: it lets the reader of a pipe see the output
// while the run is idle. A failure is reported by the next delay or by Close.
func (e *Env) BeforeSleep() { e.flushQuietly() }

// BeforeUnwind writes out every stream as a run ends, since unwinding very many
// processes can outlast a host's patience. A failure is reported by Close.
func (e *Env) BeforeUnwind() { e.lateFailure = firstOf(e.lateFailure, e.Flush()) }

func (e *Env) flushQuietly() { e.lateFailure = firstOf(e.lateFailure, e.stdout.Flush()) }

func (e *Env) takeLateFailure() error {
	err := e.lateFailure
	e.lateFailure = nil
	return err
}

func (e *Env) elapsed() time.Duration { return e.config.Kernel.Elapsed() }

func (e *Env) delay(d time.Duration) error {
	e.config.Kernel.Delay(d)
	return e.takeLateFailure()
}

// await suspends the current process while wait runs in a goroutine, which ends with it even if it is unwound.
func (e *Env) await(wait func(context.Context) error) {
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan struct{})
	go func() {
		defer close(done)
		_ = wait(ctx) // it fails only when cancelled
	}()
	defer func() {
		cancel()
		<-done
	}()
	e.config.Kernel.Await(done)
}

// operation declares a routine that is one call of the kernel.
func operation(name string, header *types.Signature, doc string, run func(k *runtime.Kernel, c *Call) error) Entry {
	return Kernel.routine(name, header, doc, func(c *Call) error { return KernelError(run(c.Env.config.Kernel, c)) })
}

func concurrencyModule() *Module {
	return newModule("Concurrency", "Processes and simulated time.",
		operation("simutime", function(types.Nat), "The simulated time.", func(k *runtime.Kernel, c *Call) error {
			return c.giveTime(k.Now(), types.Nat)
		}).reading(SimulatedTime),
		operation("getpriority", function(types.Nat), "This process's priority.", func(k *runtime.Kernel, c *Call) error {
			c.Result.Int = k.Priority()
			return nil
		}),
		operation("setpriority", procedure(in(types.Nat, "priority")), "Sets it; the lowest number runs first, and the default is 1000.",
			func(k *runtime.Kernel, c *Call) error { return k.SetPriority(c.Args[0].Int) }),
	)
}

// giveTime makes a simulated time the result, if it fits.
func (c *Call) giveTime(time int64, t *types.Ordinal) error {
	if time > t.Max {
		return excp.New(excp.IntegerOverflow, "integer overflow: the simulated time %d is beyond the range of %s", time, t)
	}
	c.Result.Int = time
	return nil
}

func interruptModule() *Module {
	device, timed := procedure(in(types.Int, "device")), procedure(in(types.Int, "device", "units"))
	return newModule("Interrupt", "Causes interrupts, each of which calls the interrupt procedures of its device.",
		operation("Raise", device, "Interrupts now.",
			func(k *runtime.Kernel, c *Call) error { return k.Raise(c.Args[0].Int) }),
		operation("After", timed, "Interrupts once, after some simulated time; the run waits for it.",
			func(k *runtime.Kernel, c *Call) error { return k.RaiseAfter(c.Args[0].Int, c.Args[1].Int) }),
		operation("Every", timed, "Interrupts periodically, while anything else keeps the run going.",
			func(k *runtime.Kernel, c *Call) error {
				return k.RaiseEvery(c.Args[0].Int, c.Args[1].Int, c.Args[1].Int)
			}),
		operation("Cancel", device, "Drops the device's scheduled interrupts.",
			func(k *runtime.Kernel, c *Call) error { return k.CancelInterrupts(c.Args[0].Int) }),
	).imported()
}

func simModule() *Module {
	activity := &types.Pointer{Target: types.Activity}
	state := types.NewEnum("Sim.State", "active", "suspended", "passive", "terminated")
	a, pair := in(activity, "a"), procedure(in(activity, "a", "b"))
	return newModule("Sim", "Sequences activities: objects of classes that inherit the imported class `Activity`. Activation affects only a passive one.",
		Entry{Name: "State", Doc: "The states of an activity; one that has an event or is blocked is suspended.", Type: state},
		operation("StateOf", function(state, a), "The state of `a`.", func(k *runtime.Kernel, c *Call) error {
			state, err := k.StateOf(c.Args[0].Activity)
			c.Result.Int = int64(state)
			return err
		}),
		operation("Current", function(activity), "The running activity; `nil` in an ordinary process.", func(k *runtime.Kernel, c *Call) error {
			c.Result.Activity = k.CurrentActivity()
			return nil
		}),
		operation("Activate", procedure(a), "Runs the next phase of `a` now; the caller goes on when it ends.",
			func(k *runtime.Kernel, c *Call) error { return k.Activate(c.Args[0].Activity) }),
		operation("ActivateAt", procedure(a, in(types.Int, "time")), "Schedules `a` behind the events at a time; a past time means now.",
			func(k *runtime.Kernel, c *Call) error { return k.ActivateAt(c.Args[0].Activity, c.Args[1].Int) }).reading(SimulatedTime),
		operation("ActivateIn", procedure(a, in(types.Int, "units")), "Schedules `a` some units from now.",
			func(k *runtime.Kernel, c *Call) error { return k.ActivateIn(c.Args[0].Activity, c.Args[1].Int) }),
		operation("ActivateBefore", pair, "Schedules `a` just before the event of `b`, if it has one.",
			func(k *runtime.Kernel, c *Call) error {
				return k.ActivateBefore(c.Args[0].Activity, c.Args[1].Activity)
			}),
		operation("ActivateAfter", pair, "Schedules `a` just after the event of `b`, if it has one.",
			func(k *runtime.Kernel, c *Call) error { return k.ActivateAfter(c.Args[0].Activity, c.Args[1].Activity) }),
		operation("Passivate", procedure(), "Makes the calling activity passive.",
			func(k *runtime.Kernel, _ *Call) error { return k.Passivate() }),
		operation("Cancel", procedure(a), "Makes `a` passive.",
			func(k *runtime.Kernel, c *Call) error { return k.Cancel(c.Args[0].Activity) }),
		operation("Terminate", procedure(a), "Ends `a` for good.",
			func(k *runtime.Kernel, c *Call) error { return k.Terminate(c.Args[0].Activity) }),
		operation("EventTime", function(types.Int, a), "The time of the event of `a`; an exception if it has none.", func(k *runtime.Kernel, c *Call) error {
			time, err := k.EventTime(c.Args[0].Activity)
			if err != nil {
				return err
			}
			return c.giveTime(time, types.Int)
		}).reading(SimulatedTime),
	).imported()
}
