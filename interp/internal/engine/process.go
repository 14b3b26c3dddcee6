package engine

import (
	"errors"
	"fmt"
	"strings"

	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/probe"
	"turing/internal/types"
	"turing/interp/internal/library"
	"turing/interp/internal/memory"
	"turing/interp/internal/race"
	"turing/runtime"
)

// processOverhead is the memory charged for a process's goroutine and records.
const processOverhead = 6 << 10

// process is the interpreter's side of a process, interrupt procedure or activity: a runtime.Task.
type process struct {
	*machine
	routine *routine
	serial  int // among the processes of its routine, from 1
	name    string
	object  int64 // the pointer to an activity
	madeAt  *site // the new statement of an activity
	started bool

	chunks      []chunk
	inUse       int          // how many chunks hold frames
	goStack     int64        // the memory charged for its Go stack
	ownedArrays []ownedArray // of its live locals
	copies      []block      // of its arguments

	// Where it last called the kernel, and so where it is whenever it is not running.
	frame frame
	at    *site

	raised, handling *exception
	handlers         int

	local library.Local

	// For a watcher.
	thread  race.Thread
	pending probe.Access
	failure *exception // with which it is about to end
	// allocating counts its unfinished statements that make or free something.
	allocating int
}

func (m *machine) running() *process { return m.kernel.Current().Task().(*process) }

// reach records where the running process is, before it calls the kernel.
func (m *machine) reach(f frame, at *site) {
	p := m.running()
	p.frame, p.at = f, at
}

func (m *machine) tick(f frame, at *site) {
	m.reach(f, at)
	at.must(f, m.env.FollowScript())
	m.kernel.Tick()
}

// newProcess prepares a process to run r. If memory has run out it has no frame.
func (m *machine) newProcess(r *routine, headroom int64) *process {
	r.forks++
	p := &process{machine: m, routine: r, serial: r.forks, at: r.entry}
	if !m.budget.Charge(processOverhead) {
		return p
	}
	c := p.openChunk(int64(r.frameSize), headroom)
	if c == nil {
		m.budget.Charge(-processOverhead)
		return p
	}
	p.frame = c.at
	memory.Store(p.frame+frameLimit, c.limit)
	memory.Store[int32](p.frame+frameCall, -1)
	memory.Store[uint32](p.frame+frameCallers, 1)
	if m.exploring() {
		memory.Store[int64](r.observed.at(p.frame), 0)
	}
	return p
}

// newMethodProcess prepares a process to run a routine that has no parameters, perhaps for an object.
func (m *machine) newMethodProcess(r *routine, object int64) *process {
	p := m.newProcess(r, firstHeadroom)
	if p.frame != 0 && r.hasSelf() {
		memory.Store(p.frame+frameSelf, object)
	}
	return p
}

// Run implements runtime.Task.
func (p *process) Run() error {
	if p.inUse == 0 {
		message := p.budget.Exceeded(p.routine.title(), int64(p.routine.frameSize))
		return &exception{code: excp.OutOfMemory, message: message, stack: []stackEntry{{p.at, 1}}, process: p}
	}
	if p.started = true; p.exploring() {
		growStack()
	}
	defer p.release()
	if failure := p.attempt(p.routine.code[fromOutside].body, p.frame); failure != nil {
		p.Name()
		switch p.failure = failure; {
		case !p.exploring():
		case failure.fatal == nil:
			p.offer(p.chunks[0].at, failure.stack[0].at, probe.Access{Kind: probe.Failure})
		case errors.Is(failure.fatal, library.ErrExit):
			p.offer(p.chunks[0].at, failure.stack[0].at, probe.Access{Kind: probe.Exit})
		}
		return failure
	}
	return nil
}

// abandon releases a process that will never start. One that has started releases itself as it is unwound.
func (p *process) abandon() {
	if !p.started {
		p.release()
	}
}

// release gives back the memory of a process.
func (p *process) release() {
	if p.inUse == 0 {
		return
	}
	if p.named || p.thread.Owner != nil {
		p.Name() // while its arguments are still there
	}
	p.releaseFrom(0)
	for _, c := range p.chunks {
		if c.at != 0 {
			p.stackBlocks.release(c.block)
		}
	}
	for _, copied := range p.copies {
		p.stackBlocks.release(copied)
	}
	p.budget.Charge(-processOverhead - p.goStack)
	p.chunks, p.copies, p.inUse = nil, nil, 0
}

// releaseFrom frees the arrays of all but the first held locals.
func (p *process) releaseFrom(held int) {
	for _, h := range p.ownedArrays[held:] {
		h.release()
	}
	p.ownedArrays = p.ownedArrays[:held]
}

// mostNamesakes bounds the names remembered so that equal ones can be told apart.
const mostNamesakes = 100_000

// Name implements runtime.Task. It is made on demand, since few processes are ever named.
func (p *process) Name() string {
	if p.name != "" {
		return p.name
	}
	r := p.routine
	switch {
	case r.Kind == ir.MainProgram:
		p.name = "main"
	case r.Interrupt:
		p.name = fmt.Sprintf("%s.%s#%d", r.Owner.Name, r.Name, p.serial)
	case len(r.Params) == 0 || p.inUse == 0:
		p.name = fmt.Sprintf("%s#%d", r.Name, p.serial)
	default:
		p.name = r.Name + r.arguments(p.chunks[0].at)
		if p.namesakes[p.name] == 0 && len(p.namesakes) == mostNamesakes {
			p.name += fmt.Sprintf("#%d", p.serial)
		} else if p.namesakes[p.name]++; p.namesakes[p.name] > 1 {
			p.name += fmt.Sprintf("#%d", p.namesakes[p.name])
		}
	}
	return p.name
}

// arguments spells those in a frame of r, as in " (1, 2)". A var parameter, which may have no value yet, goes by its
// name.
func (r *routine) arguments(f frame) string {
	if len(r.Params) == 0 {
		return ""
	}
	arguments := make([]string, len(r.Params))
	for i, v := len(arguments)-1, r.entry.live; i >= 0; i, v = i-1, v.outer {
		if arguments[i] = v.name; !r.Signature.Params[i].Var {
			arguments[i] = shortened(r.machine.format(v.layout, v.address(f), briefly))
		}
	}
	return " (" + strings.Join(arguments, ", ") + ")"
}

// address is where the variable is, or 0 if it has no storage yet.
func (v *variable) address(f frame) addr {
	if v.reference {
		return memory.LoadAddr(v.cell.at(f))
	}
	return v.cell.at(f)
}

func (b *builder) fork(s *ir.Fork) stmtFn {
	m, r, c := b.machine, b.routineOf(s.Process), &call{at: b.site(s.At)}
	b.routine.hasUnknownEffects = true
	object := s.Object
	if object == nil && r.hasSelf() {
		object = &ir.Self{Typed: ir.Typed{At: s.At, Of: &types.Pointer{Target: r.Owner.Class}}}
	}
	b.prepare(c, s.Process.Signature, object, s.Args)
	if s.Object != nil { // a nil or freed object is the fault of the fork, not of the new process
		self := b.followed(pointerOperand{}, s.Object.Span()).follow
		c.arguments = append(c.arguments, func(f frame) flow {
			self.target(f, memory.LoadWord(f+c.offset+frameSelf))
			return flowNext
		})
	}
	status, stackSize, identity := b.ordinalSink(s.Status), b.optional(s.StackSize, 1), b.ordinalSink(s.Identity)
	// An argument passed by reference might not outlive the fork unless it is global.
	var fleeting []parameter
	slots, _ := b.parameters(s.Process.Signature, r.hasSelf())
	for i, slot := range slots {
		use, isVariable := rootOf(s.Args[i]).(*ir.Use)
		if !slot.layout.isScalar() && (!isVariable || use.Var.Storage != ir.Global) {
			fleeting = append(fleeting, slot)
		}
	}
	return func(f frame) flow {
		run(c.moved, f)
		run(c.arguments, f)
		started := stackSize.get(f) > 0
		if !started && status == nil {
			panic(c.at.fail(f, excp.ProcessForkFailed,
				"the fork of %s failed: its stack size must be above 0", r.title()))
		}
		var child *process
		if started {
			child = m.newProcess(r, firstHeadroom)
			started = child.receive(f+c.offset, c.prepared, fleeting)
		}
		if !started && status == nil {
			panic(c.at.outOfMemory(f, "another process", 0))
		}
		if status != nil {
			status.take(f, boolToInt(started))
		}
		if started {
			child.local = m.running().local.ForChild()
			m.fuel-- // a step, so that a limit ends a run made of nothing but forks
			m.reach(f, c.at)
			if forked := m.kernel.Fork(child); identity != nil {
				identity.take(f, m.identity(forked))
			}
		}
		return flowNext
	}
}

// identity is the number that fork gives a process. In a search it must not depend on the schedule.
func (m *machine) identity(p *runtime.Process) int64 {
	if m.exploring() {
		return int64(p.Key()%types.MaxInt) + 1
	}
	return int64(p.ID()%types.MaxInt) + 1
}

// receive takes the arguments prepared in another frame, and reports whether there was memory for them.
func (p *process) receive(prepared frame, size int64, fleeting []parameter) bool {
	if p.inUse == 0 {
		return false
	}
	memory.Copy(p.frame+frameSelf, prepared+frameSelf, size-frameSelf)
	for _, slot := range fleeting {
		reference, size := p.frame+slot.offset, slot.layout.size
		switch {
		case is[*types.Text](slot.layout.typ):
			size = max(int64(memory.Load[uint8](memory.LoadAddr(reference))), 1) + 1
		case slot.layout.open:
			size = slot.layout.dataSize(reference)
		}
		copied := p.stackBlocks.take(&p.stacks, size)
		if copied.at == 0 {
			p.release()
			return false
		}
		p.copies = append(p.copies, copied)
		memory.Copy(copied.at, memory.LoadAddr(reference), size)
		memory.Store(reference, copied.at)
	}
	return true
}

func (b *builder) pause(s *ir.Pause) stmtFn {
	m, units, at := b.machine, b.operand(s.Units), b.site(s.At)
	return func(f frame) flow {
		n := units.get(f)
		m.reach(f, at)
		at.must(f, m.kernel.Pause(n))
		return flowNext
	}
}
