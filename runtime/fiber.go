package runtime

import (
	"iter"
	"runtime/debug"
)

// maxSpare bounds the goroutines kept for reuse by short processes.
const maxSpare = 32

// A fiber is a goroutine that runs one process after another.
type fiber struct {
	coroutine *coroutine // where it is parked
	unwinder  *fiber     // who is waiting for its process to unwind
}

// A coroutine is one of iter.Pull, used symmetrically. It always holds one
// parked goroutine, and its next and yield, called alternately, both exchange
// the caller for that goroutine. So any fiber can resume any other with one
// switch, where a central dispatcher would need two.
type coroutine struct {
	next    func() (struct{}, bool)
	yield   func(struct{}) bool
	pulling bool // next was called last
}

// unwinding is the panic that ends a process early.
type unwinding struct{}

// transfer gives control to a fiber, perhaps the caller's own, and returns when it comes back.
func (k *Kernel) transfer(to *fiber) {
	me := k.fiber
	k.fiber = to
	// A goroutine that exits wakes whoever is in the coroutine it was created in.
	// If that is not the fiber meant to run, it passes control on.
	for k.fiber != me {
		s := k.fiber.coroutine
		me.coroutine = s
		if s.pulling = !s.pulling; s.pulling {
			s.next()
		} else {
			s.yield(struct{}{})
		}
	}
	if me.unwinder != nil {
		panic(unwinding{})
	}
}

// fiberOf returns the fiber of p, giving it one if it has not started. That of nil is the host.
func (k *Kernel) fiberOf(p *Process) *fiber {
	if p == nil {
		return &k.host
	}
	if p.fiber == nil {
		p.fiber = k.takeFiber()
	}
	return p.fiber
}

func (k *Kernel) takeFiber() *fiber {
	last := len(k.spare) - 1
	if last < 0 {
		return k.newFiber()
	}
	f := k.spare[last]
	k.spare = k.spare[:last]
	return f
}

func (k *Kernel) newFiber() *fiber {
	s := &coroutine{}
	f := &fiber{coroutine: s}
	s.next, _ = iter.Pull(func(yield func(struct{}) bool) {
		s.yield = yield
		k.fiber = k.work(f)
	})
	return f
}

// work runs processes on f, and returns the fiber that has control after f's exit.
func (k *Kernel) work(f *fiber) *fiber {
	for !k.closed {
		p := k.current
		err := k.runTask(p)
		successor := f.unwinder
		p.fiber, f.unwinder = nil, nil
		if successor == nil {
			k.finish(p, err)
			next := k.pick()
			k.setCurrent(next)
			if next != nil && next.fiber == nil {
				next.fiber = f
				continue
			}
			successor = k.fiberOf(next)
		}
		if k.closed || len(k.spare) >= maxSpare {
			return successor
		}
		k.spare = append(k.spare, f)
		k.transfer(successor)
	}
	return &k.host
}

func (k *Kernel) runTask(p *Process) (err error) {
	defer func() {
		switch value := recover(); value.(type) {
		case nil, unwinding:
		default:
			err = newCrash(value, debug.Stack())
		}
	}()
	err = p.task.Run()
	if err == nil && k.exploring && p.holdsLocks() {
		k.offer(Op{Kind: OpUnlock})
	}
	return err
}

// unwind ends the Task of p, which is not running, if it has started.
func (k *Kernel) unwind(p *Process) {
	if p.fiber == nil {
		return
	}
	caller := k.current
	k.current, p.fiber.unwinder = p, k.fiber
	k.transfer(p.fiber)
	k.current = caller
}
