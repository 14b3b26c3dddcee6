package library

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

func (e *Env) flushQuietly() { e.lateFailure = firstOf(e.lateFailure, e.standard.out.Flush()) }

func (e *Env) takeLateFailure() error {
	err := e.lateFailure
	e.lateFailure = nil
	return err
}

func (e *Env) elapsed() time.Duration { return e.config.Kernel.Elapsed() }

func (e *Env) delay(d time.Duration) error {
	if e.windows != nil {
		e.config.Caller.Local().pace = pace{}
	}
	e.config.Kernel.Delay(d)
	return firstOf(e.takeLateFailure(), e.FollowScript())
}

// await suspends the current process while wait runs in a goroutine, which ends with it even if it is unwound.
func (e *Env) await(wait func(context.Context)) {
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan struct{})
	go func() {
		defer close(done)
		wait(ctx)
	}()
	defer func() {
		cancel()
		<-done
	}()
	e.config.Kernel.Await(done)
}

// onKernel makes a body that is one call of the kernel.
func onKernel(run func(k *runtime.Kernel, c *Call) error) Body {
	return func(c *Call) error { return KernelError(run(c.Env.config.Kernel, c)) }
}

func concurrencyBodies() bodies {
	return bodies{
		"simutime": onKernel(func(k *runtime.Kernel, c *Call) error {
			return c.giveTime(k.Now(), types.Nat)
		}),
		"getpriority": onKernel(func(k *runtime.Kernel, c *Call) error {
			c.Result.Int = k.Priority()
			return nil
		}),
		"setpriority": onKernel(func(k *runtime.Kernel, c *Call) error { return k.SetPriority(c.Args[0].Int) }),
	}
}

// giveTime makes a simulated time the result, if it fits.
func (c *Call) giveTime(time int64, t *types.Ordinal) error {
	if time > t.Max {
		return excp.New(excp.IntegerOverflow, "integer overflow: the simulated time %d is beyond the range of %s", time,
			t)
	}
	c.Result.Int = time
	return nil
}

func interruptBodies() bodies {
	return bodies{
		"Raise": onKernel(func(k *runtime.Kernel, c *Call) error { return k.Raise(c.Args[0].Int) }),
		"After": onKernel(func(k *runtime.Kernel, c *Call) error { return k.RaiseAfter(c.Args[0].Int, c.Args[1].Int) }),
		"Every": onKernel(func(k *runtime.Kernel, c *Call) error {
			return k.RaiseEvery(c.Args[0].Int, c.Args[1].Int, c.Args[1].Int)
		}),
		"Cancel": onKernel(func(k *runtime.Kernel, c *Call) error { return k.CancelInterrupts(c.Args[0].Int) }),
	}
}

func simBodies() bodies {
	return bodies{
		"StateOf": onKernel(func(k *runtime.Kernel, c *Call) error {
			state, err := k.StateOf(c.Args[0].Activity)
			c.Result.Int = int64(state)
			return err
		}),
		"Current": onKernel(func(k *runtime.Kernel, c *Call) error {
			c.Result.Activity = k.CurrentActivity()
			return nil
		}),
		"Activate": onKernel(func(k *runtime.Kernel, c *Call) error { return k.Activate(c.Args[0].Activity) }),
		"ActivateAt": onKernel(func(k *runtime.Kernel, c *Call) error {
			return k.ActivateAt(c.Args[0].Activity, c.Args[1].Int)
		}),
		"ActivateIn": onKernel(func(k *runtime.Kernel, c *Call) error {
			return k.ActivateIn(c.Args[0].Activity, c.Args[1].Int)
		}),
		"ActivateBefore": onKernel(func(k *runtime.Kernel, c *Call) error {
			return k.ActivateBefore(c.Args[0].Activity, c.Args[1].Activity)
		}),
		"ActivateAfter": onKernel(func(k *runtime.Kernel, c *Call) error {
			return k.ActivateAfter(c.Args[0].Activity, c.Args[1].Activity)
		}),
		"Passivate": onKernel(func(k *runtime.Kernel, _ *Call) error { return k.Passivate() }),
		"Cancel":    onKernel(func(k *runtime.Kernel, c *Call) error { return k.Cancel(c.Args[0].Activity) }),
		"Terminate": onKernel(func(k *runtime.Kernel, c *Call) error { return k.Terminate(c.Args[0].Activity) }),
		"EventTime": onKernel(func(k *runtime.Kernel, c *Call) error {
			time, err := k.EventTime(c.Args[0].Activity)
			if err != nil {
				return err
			}
			return c.giveTime(time, types.Int)
		}),
	}
}
