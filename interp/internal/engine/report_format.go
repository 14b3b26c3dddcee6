package engine

import (
	"cmp"
	"math"
	"strings"

	"turing/internal/charset"
	"turing/internal/numeral"
	"turing/internal/types"
	"turing/interp/internal/memory"
)

// detail is how many scalars of a value are spelled out before "…".
type detail int

const (
	briefly detail = 6
	fully   detail = 200
)

const noValue = "no value"

// formatter spells values much as a program would write them.
type formatter struct {
	*machine
	strings.Builder
	room  detail
	depth int // of pointers followed
	// namesObjects spells an object by the program's name for it. The REPL has been given that, and wants the class.
	namesObjects bool
}

// format spells the value of the variable at a.
func (m *machine) format(l *layout, a addr, room detail) string {
	w := &formatter{machine: m, room: room, namesObjects: room != fully}
	w.value(l, a)
	return w.String()
}

func (w *formatter) value(l *layout, a addr) {
	switch t := l.typ.(type) {
	case *types.Array:
		w.elements(l, a, l.dataOf(a), 0)
	case *types.Record:
		w.record(l, t, a)
	case *types.Set:
		w.set(t, a)
	case *types.Pointer:
		w.pointer(t, memory.LoadWord(a))
	default:
		w.room--
		w.WriteString(w.scalar(l, a))
	}
}

func (w *formatter) scalar(l *layout, a addr) string {
	switch t := l.typ.(type) {
	case *types.Ordinal:
		if v := loadOrdinal(a, t); v != l.unsetWord() {
			return t.Format(v)
		}
	case *types.Float:
		if v := loadFloat(a, t); !math.IsNaN(v) {
			return string(numeral.AppendReal(nil, v))
		}
	case *types.Text:
		if !isUnsetString(l.dataOf(a)) {
			return literal(stringAt(l.dataOf(a)), '"')
		}
	case *types.Chars:
		return literal(memory.Bytes(l.dataOf(a), l.countIn(a, 0)), '\'')
	case *types.Signature:
		if number := memory.LoadInt(a); number > 0 {
			return t.Header(w.routines[number-1].Name)
		}
	case *types.Special:
		if t == types.ClassValue {
			return w.classes[memory.LoadWord(a)-1].Name
		}
		return "nil"
	default:
		return t.String()
	}
	return noValue
}

func loadFloat(a addr, t *types.Float) float64 {
	if t.Size == 4 {
		return float64(memory.Load[float32](a))
	}
	return memory.LoadReal(a)
}

// list writes count items between parentheses, as far as there is room.
func (w *formatter) list(count int64, item func(i int64)) {
	w.WriteByte('(')
	for i := range count {
		if i > 0 {
			w.WriteString(", ")
		}
		if w.room <= 0 {
			w.WriteString("…")
			break
		}
		item(i)
	}
	w.room -= detail(boolToInt(count == 0))
	w.WriteByte(')')
}

// elements writes the part of an array that lies at data, from one dimension on.
func (w *formatter) elements(l *layout, array, data addr, dimension int) {
	dimensions := len(l.typ.(*types.Array).Dimensions)
	if dimension == dimensions {
		w.value(l.elementIn(array), data)
		return
	}
	stride := l.elementIn(array).size
	for d := dimension + 1; d < dimensions; d++ {
		stride *= l.countIn(array, d)
	}
	w.list(l.countIn(array, dimension), func(i int64) { w.elements(l, array, data+addr(i*stride), dimension+1) })
}

func (w *formatter) record(l *layout, t *types.Record, a addr) {
	fields := t.Fields
	if t.Tag != nil {
		fields = append([]*types.Field{t.Tag}, selectedFields(t, a)...)
	}
	w.list(int64(len(fields)), func(i int64) {
		if fields[i].Name != "" {
			w.WriteString(fields[i].Name + ": ")
		}
		w.value(w.layoutOf(fields[i].Type), a+l.offsets[fields[i]])
	})
}

// selectedFields are the fields that the tag of the union at a selects.
func selectedFields(t *types.Record, a addr) []*types.Field {
	if selected := int(memory.LoadInt(a)); selected > 0 && selected <= len(t.Variants) {
		return t.Variants[selected-1].Fields
	}
	return nil
}

func (w *formatter) set(t *types.Set, a addr) {
	if memory.LoadWord(a) == 0 {
		w.WriteString(noValue)
		return
	}
	var members []int64
	for bit := int64(0); bit < t.Base.Count() && len(members) <= int(w.room); bit++ {
		if hasBit(a, bit) {
			members = append(members, t.Base.Min+bit)
		}
	}
	w.WriteString(t.Name + " ")
	w.list(int64(len(members)), func(i int64) {
		w.room--
		w.WriteString(t.Base.Format(members[i]))
	})
}

func (w *formatter) pointer(t *types.Pointer, pointer int64) {
	const deepest = 3
	switch w.room--; {
	case pointer == 0:
		w.WriteString("nil")
	case pointer == unsetPointer:
		w.WriteString(noValue)
	case !isLive(pointer):
		w.WriteString("a freed pointer")
	case is[*types.Class](t.Element()):
		name := "^" + w.classAt(cellOf(pointer)+cellHeader).Name
		if w.namesObjects {
			name = cmp.Or(w.objectName(pointer), name)
		}
		w.WriteString(name)
	case w.depth == deepest || w.room <= 0:
		w.WriteString("^…")
	default:
		w.WriteByte('^')
		w.depth++
		w.value(w.layoutOf(t.Element()), cellOf(pointer)+cellHeader)
		w.depth--
	}
}

// literal spells text between quotes, with its escapes.
func literal(text []byte, quote byte) string {
	spelled := []byte{quote}
	for _, c := range text {
		switch i := strings.IndexByte("\n\t\f\r\b\x1b\x7f\x00", c); {
		case i >= 0:
			spelled = append(spelled, '\\', "ntfrbed0"[i])
		case c == quote || c == '\\' || c == '^':
			spelled = append(spelled, '\\', c)
		case c < ' ':
			spelled = append(spelled, '^', c+'@')
		default:
			spelled = append(spelled, c)
		}
	}
	return charset.Display(string(append(spelled, quote)))
}

// showText is text for a message.
func showText(text []byte) string {
	if len(text) > longestQuote {
		return strings.TrimSuffix(literal(text[:longestQuote-1], '"'), `"`) + `…"`
	}
	return literal(text, '"')
}
