package engine

import (
	"slices"
	"strings"

	"turing/internal/ir"
	"turing/internal/types"
	"turing/interp/internal/library"
	"turing/interp/internal/memory"
)

// getItem reads one item from the stream with the given number.
type getItem func(f frame, number int64)

func (b *builder) get(s *ir.Get) stmtFn {
	n, items := b.channel(s.Stream, library.Get, b.site(s.At)), make([]getItem, len(s.Items))
	for i, item := range s.Items {
		items[i] = b.getItem(item, *n)
	}
	return func(f frame) flow {
		number := n.evaluate(f)
		for _, item := range items {
			item(f, number)
		}
		return flowNext
	}
}

// getItem has its own copy of the channel, so that a failure is placed at the item.
func (b *builder) getItem(item ir.GetItem, in channel) getItem {
	if item.Target == nil {
		in.at = b.site(in.at.span)
		return func(f frame, number int64) { in.at.must(f, in.use(f, number).Skip()) }
	}
	p := b.target(item.Target)
	in.at = b.site(item.Target.Span())
	switch t := p.layout.typ.(type) {
	case *types.Ordinal:
		return b.getOrdinal(p, t, &in)
	case *types.Float:
		to := b.realSink(p)
		return func(f frame, number int64) {
			a := to.get(f)
			v, err := in.use(f, number).GetReal()
			in.at.must(f, err)
			in.observeValue(f, in.at, &library.Value{Real: v})
			to.put(f, a, v)
		}
	}
	return b.getText(p, item, &in)
}

func (b *builder) getOrdinal(p place, t *types.Ordinal, in *channel) getItem {
	to := b.wordSink(p, b.fits(p, assigning, p.span))
	read := func(f frame, number int64) (int64, error) { return in.use(f, number).GetInt(t.Min, t.Max) }
	switch t.Kind {
	case types.CharKind:
		read = func(f frame, number int64) (int64, error) {
			c, err := in.use(f, number).GetChar()
			return int64(c), err
		}
	case types.BooleanKind, types.EnumKind:
		names := namesOf(t)
		wanted := "one of " + shortened(strings.Join(names, ", "))
		read = func(f frame, number int64) (int64, error) {
			s := in.use(f, number)
			word, err := s.GetWord(wanted)
			v := slices.IndexFunc(names, func(name string) bool { return name == string(word) })
			if err == nil && v < 0 {
				err = s.Unexpected(wanted, word)
			}
			return int64(v), err
		}
	}
	return func(f frame, number int64) {
		a := to.get(f)
		v, err := read(f, number)
		in.at.must(f, err)
		in.observe(f, in.at, v)
		to.put(f, a, v)
	}
}

func (b *builder) getText(p place, item ir.GetItem, in *channel) getItem {
	l, to := p.layout, b.textSink(p, assigning, in.at)
	buffer, width := b.reserve(types.MaxString, 1), b.optional(item.Width, 0)
	return func(f frame, number int64) {
		a, count := to.get(f), width.get(f)
		s, capacity, text := in.use(f, number), int(l.countIn(a, 0)), memory.Bytes(buffer.at(f), types.MaxString)[:0]
		var err error
		switch {
		case item.Width != nil && l.isString:
			text, err = s.GetCount(text, count, capacity)
		case item.Width != nil:
			text = append(text, memory.Bytes(l.dataOf(a), int64(capacity))...)
			err = s.GetFirstChars(text, count)
		case !l.isString:
			text = slices.Grow(text, capacity)[:capacity]
			err = s.GetChars(text)
		case item.Line:
			text, err = s.GetLine(text, capacity)
		default:
			text, err = s.GetToken(text, capacity)
		}
		in.at.must(f, err)
		in.observeText(f, in.at, text)
		to.put(f, a, text)
	}
}
