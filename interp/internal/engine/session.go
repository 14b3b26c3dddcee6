package engine

import (
	"context"
	"errors"

	"turing/internal/charset"
	"turing/internal/files"
	"turing/internal/host/display"
	"turing/internal/ir"
	"turing/internal/probe"
	"turing/internal/stream"
	"turing/internal/types"
	"turing/interp/internal/library"
	"turing/runtime"
)

// session is a machine that is given one entry at a time.
type session struct {
	*machine
	kernelSession *runtime.Session
	monitorsOf    map[string][]*runtime.Monitor // by the name of their outermost module
	mainLocal     library.Local                 // which passes from one entry to the next
}

// NewSession makes a machine for the REPL. After
// each entry, other processes run for at most about budget steps.
func NewSession(config Config, fsys files.FS, budget int64) probe.Session {
	m := newMachine(config, probe.Mode{}, fsys, false)
	m.config.Timers, m.config.Devices = nil, nil
	_ = m.start(context.Background(), probe.Hooks{}) // with no interrupts to schedule, it cannot fail
	return &session{machine: m, kernelSession: m.kernel.Session(budget), monitorsOf: map[string][]*runtime.Monitor{}}
}

func (s *session) Run(ctx context.Context, entry *ir.Program) (outcome probe.Outcome, finished int) {
	known := len(s.devices)
	main := s.load(entry)
	for _, device := range s.devices[known:] {
		s.kernel.Declare(device)
	}
	for _, file := range entry.Files {
		s.env.AddSource(file.Text)
	}
	// The main program's variables are all global, so its body has a node for each statement.
	body := main.code[fromOutside].body
	for i, statement := range body {
		body[i] = func(f frame) flow {
			how := statement(f)
			s.supersede(entry.Main.Body[i])
			finished = i + 1
			return how
		}
	}
	s.env.SetContext(ctx)
	p := s.newProcess(main, mainHeadroom)
	p.local = s.mainLocal
	result := s.kernelSession.Run(ctx, p)
	s.mainLocal = p.local
	if finished < len(body) {
		for _, undeclared := range s.monitorsIn(entry.Main.Body[finished]) {
			s.kernelSession.Disconnect(undeclared)
			_ = s.kernel.RetireMonitor(undeclared) // one that a process is using has to stay
		}
	}
	return s.outcome(result), finished
}

// supersede is told of each statement that has finished. A module that is declared
// again takes the interrupts over, or each would be served by every version.
func (s *session) supersede(statement ir.Stmt) {
	if declared, ok := statement.(*ir.Initialise); ok {
		for _, older := range s.monitorsOf[declared.Module.Name] {
			s.kernelSession.Disconnect(older)
		}
		s.monitorsOf[declared.Module.Name] = s.monitorsIn(declared)
	}
}

// monitorsIn lists the monitors that a module's declaration has made so far.
func (s *session) monitorsIn(statement ir.Stmt) (made []*runtime.Monitor) {
	declared, ok := statement.(*ir.Initialise)
	if !ok {
		return nil
	}
	if declared.Module.Monitor {
		if m := s.monitors.at(s.monitorCell(declared.Module)); m != nil {
			made = append(made, m.Monitor)
		}
	}
	for _, inner := range declared.Body {
		made = append(made, s.monitorsIn(inner)...)
	}
	return made
}

func (s *session) Advance(ctx context.Context, units int64) probe.Outcome {
	s.env.SetContext(ctx)
	return s.outcome(s.kernelSession.Advance(ctx, units))
}

func (s *session) outcome(result runtime.Result) probe.Outcome {
	outcome := probe.Outcome{Err: s.verdictOn(result.Err), Busy: result.Busy}
	for _, failure := range result.Failures {
		if errors.Is(failure, library.ErrClosedPipe) {
			result.Err = failure
		} else if !errors.Is(failure, library.ErrExit) {
			outcome.Failures = append(outcome.Failures, s.report(failure))
		}
	}
	if errors.Is(result.Err, library.ErrClosedPipe) {
		outcome.Err = library.ErrClosedPipe // a run would end quietly, and so must the prompt
	}
	return outcome
}

func (s *session) Show(shown display.Display) { s.env.ShowBesideTerminal(shown) }

func (s *session) Processes() *runtime.Session { return s.kernelSession }

func (s *session) Streams() probe.Streams { return sessionStreams{s.env} }

// sessionStreams are those of the terminal, whatever window a process has selected.
type sessionStreams struct{ *library.Env }

func (s sessionStreams) Stdin() *stream.Stream  { return s.TerminalInput() }
func (s sessionStreams) Stdout() *stream.Stream { return s.Terminal() }

func (s *session) Close() error {
	s.kernelSession.Close()
	return s.verdictOn(s.env.Close())
}

// show prints the value of an expression entered interactively.
func (b *builder) show(s *ir.Show) stmtFn {
	m, at := b.machine, b.site(s.At)
	var p place
	if t, ok := typeOf(s.Value).(*types.Ordinal); ok && !isPlace(s.Value) && t.Kind <= types.NatKind {
		// A result may use the bit pattern that a variable keeps for "no value".
		p = b.temporary([...]types.Type{types.IntKind: types.Int4, types.NatKind: types.Nat4}[t.Kind], s.At)
		p = p.after(b.assign(p, s.Value, assigning, flowNext))
	} else {
		p = b.place(s.Value)
	}
	value := b.locator(p)
	return func(f frame) flow {
		text, out := m.format(p.layout, value.get(f), fully), m.env.Terminal()
		if m.reach(f, at); out.MidLine() {
			at.must(f, out.PutNewline())
		}
		at.must(f, out.PutString(charset.Narrow(text), 0))
		at.must(f, out.PutNewline())
		return flowNext
	}
}
