package engine

import (
	"unicode/utf8"

	"turing/internal/charset"
	"turing/internal/ir"
	"turing/internal/probe"
	"turing/internal/stream"
	"turing/internal/types"
	"turing/interp/internal/library"
)

// channel is the stream of an input or output statement.
type channel struct {
	*machine
	number *operand // nil for the standard one
	need   library.Access
	at     *site
}

func (b *builder) channel(number ir.Expr, need library.Access, at *site) *channel {
	n := &channel{machine: b.machine, need: need, at: at}
	if number != nil {
		n.number = new(b.operand(number))
	}
	return n
}

func (n *channel) evaluate(f frame) int64 {
	switch {
	case n.number != nil:
		return n.number.get(f)
	case n.need == library.Put:
		return library.StandardOutput
	}
	return library.StandardInput
}

// open finds the stream for one item. It is found afresh for each, since evaluating an item may close it.
func (n *channel) open(f frame, number int64) *stream.Stream {
	if number == library.StandardOutput && n.need == library.Put {
		return n.env.Stdout()
	}
	s, err := n.env.Stream(number, n.need)
	n.at.must(f, err)
	return s
}

// use is open, for a use that other processes can notice or that may block.
func (n *channel) use(f frame, number int64) *stream.Stream {
	n.usingWorld(f, n.at, probe.World)
	return n.open(f, number)
}

// putForm is how an item is written.
type putForm uint8

const (
	putNewline putForm = iota
	putInt
	putChar
	putName // of a boolean or enumerated value
	putText
	putReal
	putFixed
	putExponent
)

type putItem struct {
	form                      putForm
	word                      operand
	real                      realOperand
	text                      textFn
	names                     []string
	width, fraction, exponent operand
	at                        *site
}

// putValue is an evaluated item.
type putValue struct {
	word                      int64
	real                      float64
	text                      []byte
	width, fraction, exponent int64
}

func (b *builder) putItem(item ir.PutItem, statement *site) putItem {
	b.chargeBuild(nodeBytes) // an item has room for five operands
	if item.Value == nil {
		return putItem{form: putNewline, at: statement}
	}
	n := putItem{at: b.site(item.Value.Span())}
	switch t := typeOf(item.Value).(type) {
	case *types.Float:
		n.form = putReal + putForm(boolToInt(item.Fraction != nil)+boolToInt(item.Exponent != nil))
		n.real = b.realOperand(item.Value)
	case *types.Ordinal:
		n.form, n.word = putInt, b.operand(item.Value)
		switch t.Kind {
		case types.CharKind:
			n.form = putChar
		case types.BooleanKind, types.EnumKind:
			n.form, n.names = putName, namesOf(t)
		}
	default:
		n.form, n.text = putText, b.text(item.Value)
	}
	n.width = b.optional(item.Width, 0)
	n.fraction = b.optional(item.Fraction, 0)
	n.exponent = b.optional(item.Exponent, 0)
	return n
}

// namesOf is the words for the values of a boolean or enumerated type.
func namesOf(t *types.Ordinal) []string {
	if t.Kind == types.BooleanKind {
		return []string{"false", "true"}
	}
	return t.Enum.Values
}

func (n *putItem) evaluate(f frame, v *putValue) {
	switch n.form {
	case putNewline:
		return
	case putInt, putChar, putName:
		v.word = n.word.get(f)
	case putText:
		v.text = n.text(f)
	default:
		v.real = n.real.get(f)
	}
	if v.width = n.width.get(f); n.form >= putFixed {
		v.fraction, v.exponent = n.fraction.get(f), n.exponent.get(f)
	}
}

func (n *putItem) write(out *stream.Stream, v *putValue) error {
	switch n.form {
	case putNewline:
		return out.PutNewline()
	case putChar:
		return out.PutChar(byte(v.word), v.width)
	case putText:
		return out.PutText(v.text, v.width)
	case putReal:
		return out.PutReal(v.real, v.width)
	case putFixed:
		return out.PutFixed(v.real, v.width, v.fraction)
	case putExponent:
		return out.PutExponent(v.real, v.width, v.fraction, v.exponent)
	case putName:
		if uint64(v.word) < uint64(len(n.names)) { // a cheat or a read can give any other value
			return out.PutString(n.names[v.word], v.width)
		}
	}
	return out.PutInt(v.word, v.width)
}

type putStatement struct {
	*channel
	items []putItem
}

func (b *builder) put(s *ir.Put) stmtFn {
	at := b.site(s.At)
	n := &putStatement{channel: b.channel(s.Stream, library.Put, at)}
	calls := len(b.calls)
	for _, item := range s.Items {
		n.items = append(n.items, b.putItem(item, at))
	}
	if !s.Continued {
		n.items = append(n.items, putItem{form: putNewline, at: at})
	}
	if b.exploring() {
		return n.inPieces(len(b.calls) == calls)
	}
	return func(f frame) flow {
		number := n.evaluate(f)
		var v putValue
		for i := range n.items {
			item := &n.items[i]
			item.evaluate(f, &v)
			if item.at.must(f, item.write(n.open(f, number), &v)); n.echo != nil {
				n.repeat(f, number, item, &v)
			}
		}
		if n.unbuffered {
			n.send(f, number)
		}
		return flowNext
	}
}

func (n *putStatement) send(f frame, number int64) {
	if number == library.StandardOutput {
		n.reach(f, n.at)
		n.at.must(f, n.env.Stdout().Flush())
	}
}

// echo formats the standard output a second time, for probe.Hooks.Printed.
type echo struct {
	out     *stream.Stream
	foreign charset.Repertoire
	printed func(text []byte)
}

func newEcho(printed func(text []byte), sources []string) *echo {
	if printed == nil {
		return nil
	}
	e := &echo{printed: printed}
	for _, text := range sources {
		e.foreign.AddSource(text)
	}
	e.out = stream.NewOutput("the output", e, &e.foreign)
	e.out.FlushAt(0)
	return e
}

func (e *echo) Write(text []byte) (int, error) {
	e.printed(text)
	return len(text), nil
}

func (n *putStatement) repeat(f frame, number int64, item *putItem, v *putValue) {
	if number != library.StandardOutput {
		return
	}
	if item.form == putText && utf8.Valid(v.text) {
		for _, r := range string(v.text) { // it may have come from the input
			n.echo.foreign.Add(r)
		}
	}
	n.reach(f, n.at)
	item.at.must(f, item.write(n.echo.out, v))
}

// inPieces is put for a search, where any read of shared data may let another
// process run. A put that calls nothing is never split, so its items are all
// evaluated before any is written.
func (n *putStatement) inPieces(whole bool) stmtFn {
	return func(f frame) flow {
		p, number, kind := n.running(), n.evaluate(f), probe.Output
		if number != library.StandardOutput || n.facts.readsCursor {
			kind = probe.World
		}
		values, evaluated, written := make([]putValue, len(n.items)), 0, 0
		write := func() {
			for ; written < evaluated; written++ {
				item := &n.items[written]
				if item.at.must(f, item.write(n.open(f, number), &values[written])); n.echo != nil {
					n.repeat(f, number, item, &values[written])
				}
			}
			if n.unbuffered {
				n.send(f, number)
			}
		}
		failure := p.attempt([]stmtFn{func(f frame) flow {
			for ; evaluated < len(n.items); evaluated++ {
				if item := &n.items[evaluated]; !whole && item.form != putNewline && written < evaluated {
					n.usingWorld(f, item.at, kind)
					write()
				}
				n.items[evaluated].evaluate(f, &values[evaluated])
			}
			return flowNext
		}}, f)
		if failure == nil {
			n.usingWorld(f, n.at, kind)
		}
		if write(); failure != nil {
			p.raised = failure
			panic(failure)
		}
		return flowNext
	}
}
