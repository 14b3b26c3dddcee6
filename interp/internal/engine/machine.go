package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"turing/internal/excp"
	"turing/internal/files"
	"turing/internal/host"
	"turing/internal/ir"
	"turing/internal/probe"
	"turing/internal/quota"
	"turing/internal/types"
	"turing/interp/internal/inert"
	"turing/interp/internal/library"
	"turing/interp/internal/memory"
	"turing/interp/internal/race"
	"turing/runtime"
	"turing/source"
)

const defaultMemory = 4 << 30

// machine is a program's nodes, and the state of the run that is using them.
// Nodes hold the addresses of its globals, so each run at one time has its own.
type machine struct {
	fuel int64 // the kernel's count of steps; see stepper

	config    Config
	files     files.FS
	sandboxed bool
	plain     bool
	watcher   *watcher
	searcher  *searcher     // nil without probe.Rules
	inert     *inert.Result // likewise
	built
	runState
}

// built is what building the nodes leaves for every run.
type built struct {
	main         *routine
	sources      []*source.File
	facts        facts
	devices      []runtime.Device
	constants    memory.Arena
	words        map[int64]addr
	statics      memory.Arena // the globals, which are reset for each run
	globals      map[*ir.Var]place
	globalOrder  []*ir.Var // see declaredGlobals
	globalScope  *variable
	monitorCells map[*ir.Module]addr
	layouts      map[types.Type]*layout
	external     types.External
	routines     []*routine
	routineFor   map[*ir.Routine]*routine
	calls        []*call
	sites        []*site // when watching
	classes      []*class
	classFor     map[*types.Class]*class
	classModules map[*types.Class]*ir.Module
	attributes   map[*ir.Var]addr
	methodSlots  map[*ir.Routine]int

	fixedOperands map[int64]operand
	meter         *quota.Meter // while the nodes are being built
	buildFailure  *RunError
}

// runState is made afresh for each run.
type runState struct {
	kernel       *runtime.Kernel
	env          *library.Env
	budget       memory.Budget
	heap         memory.Arena
	stacks       memory.Arena
	stackBlocks  blockPool
	monitors     handles[*monitor]
	conditions   handles[*runtime.Condition]
	activities   handles[*runtime.Activity]
	spareCalls   []*library.Call
	namesakes    map[string]int
	layout2Files map[string]bool // see layoutCheck
	named        bool            // an observer may ask for the name of a process that has ended
	warned       func(source.Diagnostic)
	unbuffered   bool
	echo         *echo
	verdict      error // reported while the stacks were intact
}

func newMachine(config Config, mode probe.Mode, fsys files.FS, detecting bool) *machine {
	m := &machine{config: config, files: fsys, plain: mode.Plain, built: built{
		words: map[int64]addr{}, globals: map[*ir.Var]place{}, monitorCells: map[*ir.Module]addr{},
		layouts: map[types.Type]*layout{}, routineFor: map[*ir.Routine]*routine{},
		classFor: map[*types.Class]*class{}, classModules: map[*types.Class]*ir.Module{},
		attributes: map[*ir.Var]addr{}, methodSlots: map[*ir.Routine]int{}, fixedOperands: map[int64]operand{},
	}}
	if mode.Explore || detecting {
		m.watcher = &watcher{exploring: mode.Explore, detecting: detecting, seed: mode.Seed}
	}
	return m
}

// load builds the nodes of a program, or of one more entry, and returns its main routine.
func (m *machine) load(program *ir.Program) *routine {
	m.sources = append(m.sources, program.Files...)
	m.external.Layout1 = program.Layout == ir.Layout1
	m.facts.Windowed = m.facts.Windowed || program.Windowed
	for _, module := range program.Modules {
		if m.facts.HasDevices = m.facts.HasDevices || module.Device; module.Class != nil {
			m.classModules[module.Class] = module
		}
	}
	for _, module := range program.Modules {
		if module.Class != nil {
			m.classOf(module.Class)
		}
	}
	for _, r := range program.Routines {
		if m.build(m.routineOf(r)); r.Interrupt {
			m.facts.HasDevices = true
			m.devices = append(m.devices, runtime.Device{Number: r.Device, InClass: r.Owner.Class != nil})
		}
	}
	main := m.routineOf(program.Main)
	m.build(main)
	return main
}

// reset clears away the last run.
func (m *machine) reset() {
	if m.kernel != nil {
		m.statics.Wipe()
		for _, l := range m.layouts {
			l.cells.free, l.blocks = 0, nil
		}
		for _, c := range m.classes {
			c.cells.free, c.created = 0, 0
		}
		for _, r := range m.routines {
			r.forks = 0
		}
	}
	for v := m.globalScope; v != nil; v = v.outer {
		if !v.reference && !v.layout.open {
			v.layout.blank(v.cell.offset) // through forward, a routine can run before the declaration
		}
	}
	m.heap.Reset()
	m.stacks.Reset()
	m.runState = runState{heap: m.heap, stacks: m.stacks, spareCalls: m.spareCalls, namesakes: map[string]int{}}
	m.budget = memory.Budget{Limit: min(cmp.Or(m.config.MaxMemory, defaultMemory), types.Huge-1)}
	m.heap.Budget, m.stacks.Budget = &m.budget, &m.budget
}

// start prepares a kernel and a library for a run.
func (m *machine) start(ctx context.Context, hooks probe.Hooks) error {
	m.reset()
	c := m.config
	kernel := runtime.Config{
		Fuel: &m.fuel, MaxSteps: c.MaxSteps, AllowBlocked: c.AllowBlocked, VirtualClock: c.VirtualClock,
		Devices: m.devices, Interrupts: c.Interrupts, External: c.Devices,
		Chooser: hooks.Chooser, Explore: m.exploring(), Observer: hooks.Observer, Uneventful: hooks.Uneventful,
		BeforeSleep: func() { m.env.BeforeSleep() },
		BeforeUnwind: func(err error) {
			m.verdict = m.report(err)
			m.env.BeforeUnwind()
		},
	}
	world := library.Config{
		Context: ctx, Stdin: cmp.Or(hooks.Stdin, c.Stdin),
		Stdout: cmp.Or(hooks.Stdout, c.Stdout), Stderr: cmp.Or(hooks.Stderr, c.Stderr),
		Files: m.files, HideEnvironment: m.sandboxed, MaxOutput: c.MaxOutput,
		KeepFiles: hooks.KeepFiles, PressesKeys: hooks.PressesKeys, CopiesText: hooks.CopiesText, Charge: m.charge,
		Args:    append([]string{""}, c.Args...),
		Connect: c.Connect,
		Caller:  caller{m}, Searching: m.exploring(),
		SkipsPixels: m.exploring() && hooks.Display == nil && !m.facts.readsPixels,
	}
	for i, file := range m.sources {
		if world.Sources = append(world.Sources, file.Text); i == 0 {
			world.Args[0] = file.Name
		}
	}
	if c.Until != nil {
		kernel.Until, kernel.HasUntil = *c.Until, true
	}
	if m.searcher != nil {
		kernel.Chooser = m.startSearching(hooks)
	}
	if seed := cmp.Or(hooks.Seed, c.Seed); seed != nil {
		if world.Seeded, world.Seed = true, *seed; kernel.Chooser == nil {
			kernel.Chooser = runtime.Seeded(*seed)
		}
	}
	if hooks.Repeatable {
		world.Seeded, world.Seed = true, 0
	}
	if hooks.Repeatable || m.exploring() {
		// every run must see the same
		world.Clock = host.FixedClock(time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC))
	}
	if m.watcher != nil {
		kernel.Observer = m.startWatching(hooks)
	}
	m.kernel = runtime.New(kernel)
	world.Kernel = m.kernel
	m.env, m.named, m.unbuffered = library.NewEnv(world), hooks.Observer != nil, hooks.Unbuffered
	m.warned = hooks.Warned
	m.echo = newEcho(hooks.Printed, world.Sources)
	if m.buildFailure != nil {
		return new(*m.buildFailure)
	}
	if hooks.Display != nil {
		m.env.Show(hooks.Display)
	} else if m.facts.Windowed {
		m.env.Show(c.NewDisplay())
	}
	return m.scheduleInterrupts()
}

// charge counts memory that the library takes for the program.
func (m *machine) charge(bytes int64) error {
	if !m.budget.Charge(bytes) {
		return excp.New(excp.OutOfMemory, "%s", m.budget.Exceeded("the program's data", 0))
	}
	return nil
}

// startWatching returns the observer for the kernel.
func (m *machine) startWatching(hooks probe.Hooks) runtime.Observer {
	w := m.watcher
	w.tool, w.regions, w.recent, w.known = hooks.Watcher, w.regions[:0], nil, [spaces]int{}
	for _, filter := range w.filters {
		filter.size = 0
	}
	if w.exploring {
		w.detecting = hooks.Race
	}
	if !w.detecting {
		return hooks.Observer
	}
	w.detector = race.New(func(p *runtime.Process) *race.Thread { return &p.Task().(*process).thread }, &w.epoch,
		m.budget.Charge)
	if hooks.Observer == nil {
		return w.detector
	}
	return observers{w.detector, hooks.Observer}
}

type observers [2]runtime.Observer

func (both observers) Observe(e runtime.Event) {
	both[0].Observe(e)
	both[1].Observe(e)
}

func (m *machine) scheduleInterrupts() error {
	refuse := func(message string) error {
		return &RunError{Fault: BadConfig, Diagnostic: source.Diagnostic{Message: message}}
	}
	devices := append([]int64{}, m.config.Devices...)
	for _, timer := range m.config.Timers {
		devices = append(devices, timer.Device)
	}
	for _, device := range devices {
		if !m.handles(device) {
			return refuse(fmt.Sprintf("the program has no interrupt procedure for device %d", device))
		}
	}
	for _, timer := range m.config.Timers {
		var err error
		if timer.Period == 0 {
			err = m.kernel.RaiseAfter(timer.Device, timer.At)
		} else {
			err = m.kernel.RaiseEvery(timer.Device, timer.At, timer.Period)
		}
		if err != nil {
			return refuse(err.Error())
		}
	}
	return nil
}

func (m *machine) handles(device int64) bool {
	for _, declared := range m.devices {
		if declared.Number == device {
			return true
		}
	}
	return false
}

// mainHeadroom is the stack that the main program starts with, beyond its own frame.
const mainHeadroom = 2 << 10

// Run implements probe.Machine.
func (m *machine) Run(ctx context.Context, hooks probe.Hooks) error {
	err := m.start(ctx, hooks)
	if err == nil {
		err = m.verdictOn(m.kernel.Run(ctx, m.newProcess(m.main, mainHeadroom)))
	}
	closing := m.verdictOn(m.env.Close())
	also, _ := errors.AsType[*RunError](closing)
	if failure, ok := errors.AsType[*RunError](err); ok && also != nil && !errors.Is(closing, failure.cause) {
		lost := source.Note{Message: "also, " + also.Diagnostic.Message}
		failure.Diagnostic.Notes = append(failure.Diagnostic.Notes, lost)
	}
	return cmp.Or(err, closing)
}

// verdictOn is the report on an error of the kernel or the library.
func (m *machine) verdictOn(err error) error {
	verdict := m.verdict
	if m.verdict = nil; err == nil || errors.Is(err, library.ErrExit) || errors.Is(err, library.ErrClosedPipe) {
		return nil
	}
	if verdict == nil {
		return m.report(err)
	}
	return verdict
}

// Kernel implements probe.Inspector.
func (m *machine) Kernel() *runtime.Kernel { return m.kernel }

// Sources implements probe.Machine.
func (m *machine) Sources() []*source.File { return m.sources }

// Traits implements probe.Searchable.
func (m *machine) Traits() probe.Traits { return m.facts.Traits }
