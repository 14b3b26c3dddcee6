package engine

import (
	"slices"

	"turing/internal/ir"
	"turing/internal/predefined"
	"turing/internal/probe"
	"turing/internal/types"
	"turing/interp/internal/library"
	"turing/interp/internal/memory"
	"turing/runtime"
)

// libraryCall is a call of a predefined routine.
type libraryCall struct {
	*machine
	routine   *predefined.Routine
	effect    predefined.Effect
	body      library.Body
	arguments []libraryArgument
	buffer    cell // for the text of the result
	after     []stmtFn
	at        *site
	isInert   bool // see package inert
}

// libraryArgument has one of its first five fields set if a value goes in, and out if one comes back.
type libraryArgument struct {
	word     *operand
	real     *realOperand
	text     textFn
	activity func(frame) *runtime.Activity
	array    func(frame) []byte // called after every argument has been evaluated, which may resize it

	locate stmtFn // pins an array or a var argument
	out    func(frame, *library.Value)
}

// libraryNesting is the Go stack of a library call, counted in nodes.
const libraryNesting = 4

func (b *builder) libraryCall(e *ir.CallLibrary) *libraryCall {
	b.depth += libraryNesting
	defer func() { b.depth -= libraryNesting }()
	n := &libraryCall{machine: b.machine, routine: e.Routine, at: b.site(e.At), isInert: b.inert.Call(e)}
	n.body = b.config.Externals.BodyOf(e.Routine)
	if n.effect = e.Routine.Effect; e.Routine.Reads == predefined.Palette && !b.facts.Windowed {
		n.effect = predefined.Pure
	}
	pending := len(b.writeBacks)
	if e.Of != nil && isText(e.Of) {
		n.buffer = b.reserve(types.MaxString, 1)
	}
	for i, arg := range e.Args {
		switch param := e.Routine.Signature.Params[i]; {
		case is[*types.Array](param.Type):
			n.arguments = append(n.arguments, b.libraryArray(arg, param.Var))
		case param.Var:
			n.arguments = append(n.arguments, b.libraryVariable(arg, e.Routine.Updates))
		default:
			n.arguments = append(n.arguments, b.libraryValue(arg, param))
		}
	}
	n.after = b.takeWriteBacks(pending)
	b.noteLibraryEffects(e.Routine, n.isInert)
	return n
}

// noteLibraryEffects records what a call tells of the routine being built, and of the program.
func (b *builder) noteLibraryEffects(routine *predefined.Routine, isInert bool) {
	b.effects++
	facts := &b.facts
	switch {
	case isInert:
	case routine.Reads == predefined.SimulatedTime:
		facts.ReadsTime = true
	case routine.Reads == predefined.Clock:
		facts.ReadsClock = true
	case routine.Reads == predefined.Cursor:
		facts.readsCursor = true
	case routine.Reads == predefined.Pixels:
		facts.readsCursor, facts.readsPixels = true, true
	case routine.Role == predefined.DrawsInteger || routine.Role == predefined.DrawsReal:
		facts.FollowsSeed = b.inert != nil && b.inert.PinnedRand
	case routine.Role == predefined.RepeatsInterrupt:
		facts.RepeatsInterrupts = true
	}
	if routine.Effect == predefined.Kernel && routine.Name != "simutime" && routine.Reads != predefined.Clock {
		b.routine.hasUnknownEffects = true
	}
}

// libraryValue passes a scalar or a text.
func (b *builder) libraryValue(arg ir.Expr, param types.Param) libraryArgument {
	switch t := param.Type.(type) {
	case *types.Float:
		return libraryArgument{real: new(b.realOperand(arg))}
	case *types.Text:
		return libraryArgument{text: b.stringValue(arg)}
	case *types.Chars:
		return libraryArgument{text: b.text(arg)}
	case *types.Pointer:
		m, n := b.machine, b.followed(b.pointerOperand(arg), arg.Span()).follow
		return libraryArgument{activity: func(f frame) *runtime.Activity {
			pointer := n.pointer.get(f)
			if pointer == 0 {
				return nil
			}
			return m.activities.at(n.target(f, pointer) + cellHeader + objectHandle)
		}}
	case *types.Ordinal:
		x := b.operand(arg)
		if from := ordinalOf(arg); t == types.Int && from.Kind == types.IntKind {
			return libraryArgument{word: &x}
		}
		g := b.fits(place{layout: b.layoutOf(t)}, passing(param.Name), arg.Span())
		return libraryArgument{word: new(b.computed(func(f frame) int64 { return g.check(f, x.get(f)) }))}
	}
	panic("interp: the library has a parameter of type " + param.Type.String())
}

// libraryVariable passes a var argument by copying it out, and in too if the routine updates it.
func (b *builder) libraryVariable(arg ir.Expr, updates bool) (argument libraryArgument) {
	p, locate := b.pin(b.target(arg))
	argument.locate = locate
	switch p.layout.typ.(type) {
	case *types.Float:
		to := b.realSink(p)
		argument.out = func(f frame, v *library.Value) { to.take(f, v.Real) }
		if updates {
			argument.real = new(b.loadRealOperand(p))
		}
	case *types.Ordinal:
		to := b.wordSink(p, b.fits(p, assigning, arg.Span()))
		argument.out = func(f frame, v *library.Value) { to.take(f, v.Int) }
		if updates {
			argument.word = new(b.loadOperand(p))
		}
	default:
		to := b.textSink(p, assigning, b.site(arg.Span()))
		argument.out = func(f frame, v *library.Value) { to.take(f, v.Text) }
		if updates {
			argument.text = b.loadText(p)
		}
	}
	return argument
}

// libraryArray lends the routine an array's storage. In a search, other processes may run between
// the access and the call, so the routine gets a copy, which for a var argument is stored afterwards.
func (b *builder) libraryArray(arg ir.Expr, isVar bool) libraryArgument {
	p, locate := b.pin(b.target(arg))
	storage, reading, copied := b.storageOf(p), b.watchedRead(p), b.exploring()
	argument := libraryArgument{locate: locate}
	argument.array = func(f frame) []byte {
		elements := storage(f)
		reading.noteBlock(f, elements)
		if copied {
			return slices.Clone(memory.Bytes(elements.at, elements.size))
		}
		return memory.Bytes(elements.at, elements.size)
	}
	if isVar {
		writing := b.writing(p)
		argument.out = func(f frame, v *library.Value) {
			elements := storage(f)
			writing.noteBlock(f, elements)
			if copied {
				copy(memory.Bytes(elements.at, elements.size), v.Text)
			}
		}
	}
	return argument
}

// invoke makes the call. What it returns is good until the next one. Each call under way needs
// its own library.Call, since an argument may make another, and a routine may block.
func (n *libraryCall) invoke(f frame) *library.Value {
	var c *library.Call
	if last := len(n.spareCalls) - 1; last >= 0 {
		c, n.spareCalls = n.spareCalls[last], n.spareCalls[:last]
	} else {
		c = new(library.Call)
	}
	if cap(c.Args) < len(n.arguments) {
		c.Args = make([]library.Value, len(n.arguments))
	}
	c.Env, c.Args = n.env, c.Args[:len(n.arguments)]
	hasPlaces := false
	for i := range n.arguments {
		argument, v := &n.arguments[i], &c.Args[i]
		if argument.locate != nil {
			argument.locate(f)
			*v = library.Value{}
			hasPlaces = true
		}
		switch {
		case argument.word != nil:
			v.Int = argument.word.get(f)
		case argument.real != nil:
			v.Real = argument.real.get(f)
		case argument.text != nil:
			v.Text = argument.text(f)
		case argument.activity != nil:
			v.Activity = argument.activity(f)
		}
	}
	c.Result = library.Value{}
	if n.buffer.mask != 0 {
		c.Result.Text = memory.Bytes(n.buffer.at(f), types.MaxString)[:0]
	}
	if n.effect == predefined.Pure && !hasPlaces {
		n.at.must(f, n.body(c))
	} else {
		n.invokeWithEffects(f, c)
	}
	n.spareCalls = append(n.spareCalls, c)
	return &c.Result
}

// invokeWithEffects runs a routine that uses more than the values of its arguments, and
// then assigns to its var arguments. A search is told of all that comes back.
func (n *libraryCall) invokeWithEffects(f frame, c *library.Call) {
	for i := range n.arguments {
		if array := n.arguments[i].array; array != nil {
			c.Args[i].Text = array(f)
		}
	}
	if n.searcher == nil || !n.runSearched(f, c) {
		if n.effect == predefined.World || n.routine.Reads == predefined.Clock {
			n.usingWorld(f, n.at, probe.World)
		} else {
			n.reach(f, n.at)
		}
		n.at.must(f, n.body(c))
	}
	if n.exploring() && !n.isInert {
		n.observeValue(f, n.at, &c.Result)
		for i, argument := range n.arguments {
			if argument.out != nil {
				n.observeValue(f, n.at, &c.Args[i])
			}
		}
	}
	for i, argument := range n.arguments {
		if argument.out != nil && !c.Args[i].Keep {
			argument.out(f, &c.Args[i])
		}
	}
	run(n.after, f)
}

func (b *builder) libraryStatement(e *ir.CallLibrary) stmtFn {
	n := b.libraryCall(e)
	return func(f frame) flow {
		n.invoke(f)
		return flowNext
	}
}

func (b *builder) libraryWord(e *ir.CallLibrary) intFn {
	n := b.libraryCall(e)
	if !is[*types.Pointer](e.Of) {
		if quick := n.quickWord(); quick != nil {
			return quick
		}
		return func(f frame) int64 { return n.invoke(f).Int }
	}
	return func(f frame) int64 {
		if activity := n.invoke(f).Activity; activity != nil {
			return activity.Task().(*process).object
		}
		return 0
	}
}

func (b *builder) libraryReal(e *ir.CallLibrary) realFn {
	n := b.libraryCall(e)
	if quick := n.quickReal(); quick != nil {
		return quick
	}
	return func(f frame) float64 { return n.invoke(f).Real }
}

func (b *builder) libraryText(e *ir.CallLibrary) textFn {
	n := b.libraryCall(e)
	return func(f frame) []byte { return n.invoke(f).Text }
}
