package check

import "turing/internal/types"

// seenType is a type as it appears from here: an opaque type is transparent inside its module.
func (c *checker) seenType(t types.Type) types.Type {
	for {
		opaque, ok := t.(*types.Opaque)
		if !ok || !c.within(c.opaques[opaque]) {
			return t
		}
		t = opaque.Hidden
	}
}

// family groups the types that the same operators apply to.
type family uint8

const (
	otherFamily family = iota
	integerFamily
	realFamily
	booleanFamily
	charFamily
	enumFamily
	textFamily // string and char (n)
	setFamily
	pointerFamily // with nil
	subprogramFamily
	classFamily
)

// family groups types by the operators that apply to them, ignoring ranges and lengths. An opaque type seen
// from outside its module has none.
func (c *checker) family(t types.Type) family {
	switch t := c.seenType(t).(type) {
	case *types.Ordinal:
		return [...]family{
			types.IntKind: integerFamily, types.NatKind: integerFamily, types.BooleanKind: booleanFamily,
			types.CharKind: charFamily, types.EnumKind: enumFamily,
		}[t.Kind]
	case *types.Float:
		return realFamily
	case *types.Text, *types.Chars:
		return textFamily
	case *types.Set:
		return setFamily
	case *types.Pointer:
		return pointerFamily
	case *types.Signature:
		return subprogramFamily
	case *types.Special:
		switch t {
		case types.Nil:
			return pointerFamily
		case types.ClassValue:
			return classFamily
		}
	}
	return otherFamily
}

func (f family) numeric() bool { return f == integerFamily || f == realFamily }
func (f family) textual() bool { return f == charFamily || f == textFamily }

// ordinal is t as an ordinal type, or nil.
func (c *checker) ordinal(t types.Type) *types.Ordinal {
	ordinal, _ := c.seenType(t).(*types.Ordinal)
	return ordinal
}

// root widens a type to the one that its values have in expressions.
func (c *checker) root(t types.Type) types.Type {
	switch t := c.seenType(t).(type) {
	case *types.Ordinal:
		return rootOrdinal(t)
	case *types.Float:
		return types.Real
	case *types.Text:
		return types.String
	}
	return t
}

func rootOrdinal(t *types.Ordinal) *types.Ordinal {
	switch t.Kind {
	case types.IntKind:
		return types.Int
	case types.NatKind:
		return types.Nat
	case types.BooleanKind:
		return types.Boolean
	case types.CharKind:
		return types.Char
	}
	if !t.Subrange {
		return t
	}
	whole := *t
	whole.Min, whole.Max, whole.Subrange = 0, int64(len(t.Enum.Values))-1, false
	whole.Packed = t.Enum.Packed
	return &whole
}

// sameRoot reports whether values of the two types can be compared and assigned.
func sameRoot(a, b *types.Ordinal) bool {
	return a.Kind == b.Kind && a.Enum == b.Enum || a.Kind <= types.NatKind && b.Kind <= types.NatKind
}

func sameRange(a, b *types.Ordinal) bool { return sameRoot(a, b) && a.Min == b.Min && a.Max == b.Max }

// equivalent reports whether two types are essentially the same.
func (c *checker) equivalent(a, b types.Type) bool {
	return a == b || (&typeComparer{c: c}).equivalent(a, b)
}

// typeComparer takes a pair that it has already met to be equivalent. That ends
// the cycles that pointers make, and keeps shared parts from being compared twice.
type typeComparer struct {
	c   *checker
	met map[[2]types.Type]bool
}

// equivalent reports whether a variable of one type can stand for a variable of the other. Records, unions,
// enums and classes are equivalent only to themselves; the rest are compared by structure. Pointers and
// subprogram types can refer to themselves, so a pair that is already being compared is taken to match. An
// invalid type matches everything, so that one error does not cause more.
func (q *typeComparer) equivalent(a, b types.Type) bool {
	a, b = q.c.seenType(a), q.c.seenType(b)
	if a == b || a == types.Invalid || b == types.Invalid {
		return true
	}
	switch a := a.(type) {
	case *types.Ordinal:
		b, ok := b.(*types.Ordinal)
		return ok && sameRange(a, b) && a.Name == b.Name
	case *types.Text:
		b, ok := b.(*types.Text)
		return ok && a.Capacity == b.Capacity
	case *types.Chars:
		b, ok := b.(*types.Chars)
		return ok && *a == *b
	case *types.Set:
		b, ok := b.(*types.Set)
		return ok && sameRange(a.Base, b.Base)
	case *types.Array:
		b, ok := b.(*types.Array)
		return ok && sameBounds(a, b) && q.equivalent(a.Element, b.Element)
	case *types.Pointer:
		b, ok := b.(*types.Pointer)
		return ok && a.Unchecked == b.Unchecked && a.Target != nil && b.Target != nil &&
			(a.Target == b.Target || q.alreadyMet(a, b) || q.equivalent(a.Target, b.Target))
	case *types.Signature:
		b, ok := b.(*types.Signature)
		return ok && (q.alreadyMet(a, b) || q.sameSignature(a, b))
	}
	return false
}

func (q *typeComparer) alreadyMet(a, b types.Type) (again bool) {
	if q.met == nil {
		q.met = map[[2]types.Type]bool{}
	}
	pair := [2]types.Type{a, b}
	again, q.met[pair] = q.met[pair], true
	return again
}

func (q *typeComparer) sameSignature(a, b *types.Signature) bool {
	if len(a.Params) != len(b.Params) || (a.Result == nil) != (b.Result == nil) {
		return false
	}
	for i, p := range a.Params {
		if other := b.Params[i]; p.Var != other.Var || p.Cheat != other.Cheat || !q.equivalent(p.Type, other.Type) {
			return false
		}
	}
	return q.equivalent(a.Result, b.Result)
}

func sameBounds(a, b *types.Array) bool {
	if a.Extent != b.Extent || len(a.Dimensions) != len(b.Dimensions) {
		return false
	}
	for i, d := range a.Dimensions {
		if other := b.Dimensions[i]; d.Open != other.Open || !sameRange(d.Index, other.Index) {
			return false
		}
	}
	return true
}

// accepts reports whether a parameter that is passed by reference can stand for
// an argument: their types are equivalent, but for the parameter's * bounds.
func (c *checker) accepts(parameter, argument types.Type) bool {
	switch p := c.seenType(parameter).(type) {
	case *types.Text:
		if _, ok := c.seenType(argument).(*types.Text); ok && p.Capacity == types.Open {
			return true
		}
	case *types.Chars:
		_, isChars := c.seenType(argument).(*types.Chars)
		if p.Length == types.Open && (isChars || c.seenType(argument) == types.Char) {
			return true
		}
	case *types.Array:
		a, ok := c.seenType(argument).(*types.Array)
		if !ok || len(a.Dimensions) != len(p.Dimensions) {
			break
		}
		for i, d := range p.Dimensions {
			other := a.Dimensions[i]
			if !sameRoot(d.Index, other.Index) || d.Index.Min != other.Index.Min ||
				!d.Open && (other.Open || d.Index.Max != other.Index.Max) {
				return false
			}
		}
		return c.accepts(p.Element, a.Element)
	}
	return c.equivalent(parameter, argument)
}

// traits sums up what a type is made of.
type traits struct {
	depth     int
	reference bool // it holds a pointer, subprogram or condition
	condition bool
	open      bool // its size is known only at run time
}

func (s *traits) include(part traits) {
	s.depth = max(s.depth, part.depth+1)
	s.reference, s.condition, s.open = s.reference || part.reference, s.condition || part.condition, s.open || part.open
}

// traitsOf remembers its answers, because named types can nest exponentially.
// It is asked about each type as it is made, so it never goes round a cycle of pointers.
func (c *checker) traitsOf(t types.Type) traits {
	switch t := types.Underlying(t).(type) {
	case *types.Text:
		return traits{open: t.Capacity == types.Open}
	case *types.Chars:
		return traits{open: t.Length == types.Open}
	case *types.Condition:
		return traits{reference: true, condition: true}
	case *types.Array, *types.Record, *types.Pointer, *types.Signature:
		s, known := c.traits[t]
		if !known {
			s = c.compositeTraits(t)
			c.traits[t] = s
		}
		return s
	}
	return traits{}
}

// compositeTraits gathers the traits of the parts of t. It does not follow a pointer to a record, which is
// how types come to refer to themselves.
func (c *checker) compositeTraits(t types.Type) (s traits) {
	switch t := t.(type) {
	case *types.Array:
		s.open = t.Extent != types.Fixed
		s.include(c.traitsOf(t.Element))
	case *types.Record:
		for _, field := range t.Fields {
			s.include(c.traitsOf(field.Type))
		}
	case *types.Pointer:
		if _, isRecord := types.Underlying(t.Target).(*types.Record); !isRecord {
			s.depth = c.traitsOf(t.Target).depth + 1
		}
		s.reference = true
	case *types.Signature:
		s.depth, s.reference = c.traitsOf(t.Result).depth+1, true
		for _, p := range t.Params {
			s.depth = max(s.depth, c.traitsOf(p.Type).depth+1)
		}
	}
	return s
}
