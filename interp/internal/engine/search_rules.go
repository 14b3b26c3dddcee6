package engine

import (
	"slices"
	"strconv"

	"turing/internal/ir"
	"turing/internal/predefined"
	"turing/internal/probe"
	"turing/internal/splitmix"
	"turing/internal/types"
	"turing/interp/internal/inert"
	"turing/interp/internal/library"
	"turing/interp/internal/memory"
	"turing/runtime"
	"turing/source"
)

// searcher is the part of a machine that runs under probe.Rules.
type searcher struct {
	probe.Rules
	findings probe.Findings

	// Of the run under way.
	drawn   func() int64
	drew    func(value string)
	noticed func(probe.Notice)
	// inertData has the size of each inert number that has been given a value, by its location.
	inertData map[uint64]uint64
	// placements sums up where objects and arrays have been put. Their headers are read with no report.
	placements int64
}

// adoptRules is called before the nodes of a program are built.
func (m *machine) adoptRules(program *ir.Program, rules probe.Rules) {
	m.searcher = &searcher{Rules: rules, inertData: map[uint64]uint64{}}
	m.inert = inert.Analyse(program, inert.Options{
		Output: rules.Output, PinnedRand: rules.PinnedRand, Untimed: rules.Untimed, Everything: rules.Everything,
	})
	m.facts.MayOverflow = m.inert.MayOverflow
	for _, v := range m.inert.Counters {
		if !slices.Contains(m.facts.Counters, v.Name) {
			m.facts.Counters = append(m.facts.Counters, v.Name)
		}
	}
	m.facts.RepeatsInterrupts = slices.ContainsFunc(m.config.Timers, func(t Timer) bool { return t.Period > 0 })
}

// startSearching prepares for a run, and returns the Chooser for the kernel.
func (m *machine) startSearching(hooks probe.Hooks) runtime.Chooser {
	s := m.searcher
	s.drawn, s.drew, s.noticed, s.placements = hooks.Draw, hooks.Drew, hooks.Noticed, 0
	clear(s.inertData)
	return ruledChooser{hooks.Chooser, m}
}

// ruledChooser tells the kernel the rules.
type ruledChooser struct {
	runtime.Chooser
	machine *machine
}

// SearchRules is for the kernel. The order of activities depends on the times of their events.
func (c ruledChooser) SearchRules() (untimed, readsTime bool) {
	return c.machine.searcher.Untimed, c.machine.facts.ReadsTime || c.machine.facts.HasActivities
}

// Findings implements probe.Searchable.
func (m *machine) Findings() probe.Findings { return m.searcher.findings }

func (m *machine) notice(what probe.Notice) {
	if m.searcher != nil && m.searcher.noticed != nil {
		m.searcher.noticed(what)
	}
}

func noteOnce(spans *[]source.Span, span source.Span) {
	if !slices.Contains(*spans, span) {
		*spans = append(*spans, span)
	}
}

// announced makes a statement tell a search that it has been reached, and what it does.
func (b *builder) announced(s ir.Stmt, node stmtFn) stmtFn {
	if b.searcher == nil {
		return node
	}
	m, findings := b.machine, &b.searcher.findings
	number := len(findings.Statements)
	findings.Statements, findings.Reached = append(findings.Statements, s.Span()), append(findings.Reached, false)
	allocates, prints := b.allocates(s), prints(s)
	return func(f frame) flow {
		if findings.Reached[number] = true; allocates {
			// Other processes may run in the middle of it, so each of its accesses gives notice again.
			p := m.running()
			p.allocating++
			m.notice(probe.Allocated)
			defer p.endAllocating()
		}
		how := node(f)
		if prints {
			m.notice(probe.GotOn)
		}
		return how
	}
}

func (p *process) endAllocating() {
	p.allocating--
	p.notice(probe.Allocated)
}

func (b *builder) allocates(s ir.Stmt) bool {
	switch s := s.(type) {
	case *ir.New, *ir.Free, *ir.Resize, *ir.Fork, *ir.Initialise:
		return true
	case *ir.Declare:
		l := b.layoutOf(s.Vars[0].Type)
		return s.Vars[0].Storage != ir.Local || l.open || l.size > largestInline
	}
	return false
}

// prints reports whether s has an effect outside the program.
func prints(s ir.Stmt) bool {
	switch s := s.(type) {
	case *ir.Put:
		return true
	case *ir.Transfer:
		return s.Write
	case *ir.Do:
		call, ok := s.Call.(*ir.CallLibrary)
		if !ok || call.Routine.Effect != predefined.World || call.Routine.Role != 0 {
			return false
		}
		return !slices.ContainsFunc(call.Routine.Signature.Params, func(p types.Param) bool { return p.Var })
	}
	return false
}

// roundNotices begins the body of a loop statement.
func (b *builder) roundNotices(s *ir.Loop) []stmtFn {
	if b.searcher == nil {
		return nil
	}
	m, isEndless := b.machine, !canLeave(s.Body, false)
	return []stmtFn{func(frame) flow {
		if m.notice(probe.WentRound); isEndless {
			m.notice(probe.GotOn)
		}
		return flowNext
	}}
}

// canLeave reports whether some statements have a way out of their loop. If they
// are nested in a loop within that one, an exit statement is none.
func canLeave(body []ir.Stmt, nested bool) (found bool) {
	for _, s := range body {
		ir.Walk(s, func(n ir.Node) bool {
			switch n := n.(type) {
			case *ir.Exit:
				never, isConstant := n.When.(*ir.OrdinalConst)
				found = found || !nested && (!isConstant || never.Value != 0)
			case *ir.Return:
				found = true
			case *ir.Signal:
				found = found || typeOf(n.Condition).(*types.Condition).Kind == types.Single
			case *ir.Loop:
				found = found || canLeave(n.Body, true)
				return false
			case *ir.For:
				found = found || canLeave(n.Body, true)
				return false
			}
			return !found
		})
	}
	return found
}

// notePlacement records that something which is never freed has been put at an address.
func (m *machine) notePlacement(at addr, what int64) {
	if m.searcher != nil && !m.facts.FreesObjects {
		m.searcher.placements += splitmix.Mix(splitmix.Mix(int64(m.regionOf(at).locate(at))) + what)
	}
}

func (m *machine) noteArrayPlacement(descriptor addr) {
	if data := memory.LoadAddr(descriptor + descriptorData); data != 0 {
		m.notePlacement(data, int64(m.regionOf(descriptor).locate(descriptor)))
	}
}

// runSearched runs the body of a routine that gives a time or a random number, and reports whether n is such a call.
func (n *libraryCall) runSearched(f frame, c *library.Call) bool {
	s, role := n.searcher, n.routine.Role
	switch n.reach(f, n.at); {
	case n.isInert && role.IsDraw():
		n.at.must(f, library.CallAside(n.body, c))
	case n.isInert:
		n.at.must(f, n.body(c))
	case n.routine.Reads == predefined.SimulatedTime && s.Untimed:
		n.usingWorld(f, n.at, probe.World) // the end of any pause may move the time
		return false
	case !role.IsDraw() || n.inert.PinnedRand:
		return false
	case role == predefined.DrawsInteger && n.drawAmongFew(f, c):
	default:
		noteOnce(&s.findings.Sampled, n.at.span)
		return false
	}
	return true
}

// drawAmongFew lets the search choose a random integer, and reports whether there were few enough values.
func (n *libraryCall) drawAmongFew(f frame, c *library.Call) bool {
	low, high := c.Args[len(c.Args)-2].Int, c.Args[len(c.Args)-1].Int
	if low > high || high-low >= probe.MostDrawn {
		return false
	}
	n.offer(f, n.at, probe.Access{Kind: probe.Draw, Size: uint64(high - low + 1)})
	value := low + n.searcher.drawn()
	if c.Result.Int = value; n.routine.Signature.Result == nil {
		c.Args[0].Int = value
	}
	if n.searcher.drew != nil {
		n.searcher.drew(strconv.FormatInt(value, 10))
	}
	return true
}
