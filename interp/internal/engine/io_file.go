package engine

import (
	"errors"
	"slices"

	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/probe"
	"turing/internal/types"
	"turing/interp/internal/library"
)

func (b *builder) open(s *ir.Open) stmtFn {
	m, at, to := b.machine, b.site(s.At), b.ordinalSink(s.Stream)
	var name, mode textFn
	var argument operand
	if isText(s.Name.Type()) {
		name = b.text(s.Name)
	} else {
		argument = b.operand(s.Name)
	}
	if s.Mode != nil {
		mode = b.text(s.Mode)
	}
	return func(f frame) flow {
		var path []byte
		var number int64
		var err error
		a, access := to.get(f), library.Access(s.Capabilities) // the two list the capabilities in one order
		if name != nil {
			path = name(f)
		} else {
			number = argument.get(f)
		}
		if mode != nil {
			access, err = library.ParseMode(mode(f))
			at.must(f, err)
		}
		if m.usingWorld(f, at, probe.World); name != nil {
			number, err = m.env.Open(path, access)
		} else {
			number, err = m.env.OpenArgument(number, access)
		}
		at.must(f, err)
		m.observe(f, at, number)
		to.put(f, a, number)
		return flowNext
	}
}

func (b *builder) close(s *ir.Close) stmtFn {
	m, at, stream := b.machine, b.site(s.At), b.operand(s.Stream)
	return func(f frame) flow {
		number := stream.get(f)
		m.usingWorld(f, at, probe.World)
		at.must(f, m.env.CloseStream(number))
		return flowNext
	}
}

func (b *builder) seek(s *ir.Seek) stmtFn {
	n := b.channel(s.Stream, library.Seek, b.site(s.At))
	position := b.optional(s.Position, 0)
	return func(f frame) flow {
		if number, offset := n.evaluate(f), position.get(f); s.Position == nil {
			n.at.must(f, n.use(f, number).SeekEnd())
		} else {
			n.at.must(f, n.use(f, number).SeekTo(offset))
		}
		return flowNext
	}
}

func (b *builder) tell(s *ir.Tell) stmtFn {
	n := b.channel(s.Stream, library.Seek, b.site(s.At))
	to := b.ordinalSink(s.Target)
	return func(f frame) flow {
		number, a := n.evaluate(f), to.get(f)
		offset := n.use(f, number).Tell()
		n.observe(f, n.at, offset)
		to.put(f, a, offset)
		return flowNext
	}
}

// transferItem reads or writes one item, and gives the error of the stream.
type transferItem func(f frame, number int64) error

func (b *builder) transfer(s *ir.Transfer) stmtFn {
	need := library.Read
	if s.Write {
		need = library.Write
	}
	n := b.channel(s.Stream, need, b.site(s.At))
	status, items := b.ordinalSink(s.Status), make([]transferItem, len(s.Items))
	for i, item := range s.Items {
		items[i] = b.transferItem(item, s.Write, *n)
	}
	if s.DependsOnLayout {
		items = slices.Insert(items, 0, b.layoutCheck(s, *n))
	}
	return func(f frame) flow {
		number, outcome := n.evaluate(f), int64(0)
		for _, item := range items {
			err := item(f, number)
			failure, failed := errors.AsType[*excp.Error](err)
			if failed && status != nil {
				outcome = int64(failure.Code)
				break
			}
			// As in the original, a read past the end of a file leaves its variables alone, and is no failure.
			if !failed || failure.Code != excp.ReadPastEof {
				n.at.must(f, err)
			}
		}
		if status != nil {
			status.take(f, outcome)
		}
		return flowNext
	}
}

func (b *builder) transferItem(item ir.BinaryItem, write bool, n channel) transferItem {
	var p place
	var note *access
	if write {
		p = b.place(item.Target)
		note = b.watchedRead(p)
	} else {
		p = b.target(item.Target)
		note = b.writing(p)
	}
	n.at = b.site(item.Target.Span())
	l, variable := p.layout, b.locator(p)
	requested, actual := b.optional(item.Requested, types.MaxInt), b.ordinalSink(item.Actual)
	return func(f frame, number int64) (err error) {
		a, size := variable.get(f), requested.get(f)
		if size < 0 {
			panic(n.at.fail(f, excp.ValueParameterOutOfRange,
				"the number of bytes to transfer cannot be negative, but it is %d", size))
		}
		s := n.use(f, number)
		switch {
		case l.open && !l.isString:
			note.noteBlock(f, block{l.dataOf(a), l.dataSize(a)})
		case l.open:
			note.noteString(f, l.dataOf(a))
		default:
			note.note(f, a)
		}
		// What a short read does not reach keeps its bytes, so a read too starts from the present value.
		external := n.at.encoded(f, l, a, 0)
		var done int
		if part := external[:min(size, int64(len(external)))]; write {
			done, err = s.Write(part)
		} else if done, err = s.Read(part); done > 0 && int64(len(external)) == n.externalSize(l, a) {
			n.decode(l, a, external)
		}
		if n.observe(f, n.at, int64(done)); actual != nil {
			actual.take(f, int64(done))
		}
		return err
	}
}
