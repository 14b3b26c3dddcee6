package predefined

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"turing/internal/types"
)

// This file is the vocabulary in which the modules are written.

func newModule(name, doc string, members ...Entry) *Module {
	module := &Module{Name: name, Doc: doc, Members: members}
	module.adopt(members)
	return module
}

func (m *Module) with(groups ...[]Entry) *Module {
	for _, group := range groups {
		m.adopt(group)
		m.Members = append(m.Members, group...)
	}
	return m
}

func (m *Module) adopt(members []Entry) {
	for _, entry := range members {
		if entry.Routine != nil && entry.Routine.Module == "" { // an alias keeps the module of its original
			entry.Routine.Module = m.Name
		}
	}
}

func (m *Module) imported() *Module {
	m.Imported = true
	return m
}

// named starts an entry. By Turing's convention, a name in lower case needs no qualifier.
func named(name, doc string) Entry { return Entry{Name: name, Doc: doc, Unqualified: name[0] >= 'a'} }

func (e Entry) qualified() Entry {
	e.Unqualified = false
	return e
}

func (e Entry) unreserved() Entry {
	e.Unreserved = true
	return e
}

// as is the same thing under another name. A routine needs no body for that name.
func (e Entry) as(name string) Entry {
	alias := named(name, e.Doc)
	alias.Routine, alias.Constant = e.Routine, e.Constant
	return alias
}

// inBothSpellings gives an entry whose name has "Color" in it, and the same with "Colour".
func (e Entry) inBothSpellings() []Entry {
	return []Entry{e, e.as(strings.ReplaceAll(e.Name, "olor", "olour"))}
}

func (e Entry) defaults(values ...int64) Entry {
	e.Routine.Defaults = values
	return e
}

func (e Entry) reading(what Reading) Entry {
	e.Routine.Reads = what
	return e
}

func (e Entry) playing(role Role) Entry {
	e.Routine.Role = role
	return e
}

func (e Entry) forking() Entry {
	e.Routine.Forks = true
	return e
}

func (e Entry) updating() Entry {
	e.Routine.Updates = true
	return e
}

func (effect Effect) routine(name string, header *types.Signature, doc string) Entry {
	entry := named(name, doc)
	entry.Routine = &Routine{Name: name, Signature: header, Effect: effect}
	return entry
}

// windowed declares a routine that needs a window.
func windowed(name string, header *types.Signature, doc string) Entry {
	entry := World.routine(name, header, doc)
	entry.Routine.Windowed = true
	return entry
}

// ints declares value parameters of type int, whose names are separated by blanks.
func ints(names string) []types.Param { return in(types.Int, strings.Fields(names)...) }

func procedure(params ...[]types.Param) *types.Signature { return function(nil, params...) }

func function(result types.Type, params ...[]types.Param) *types.Signature {
	return &types.Signature{Params: slices.Concat(params...), Result: result, Parens: len(params) > 0}
}

// IntArray is the type array 1 .. * of int.
func IntArray() *types.Array {
	index := types.Dimension{Index: types.NewSubrange(types.Int, 1, types.MaxInt), Open: true}
	return &types.Array{Dimensions: []types.Dimension{index}, Element: types.Int, Extent: types.Star}
}

// CharFlags is the type array char of boolean.
func CharFlags() *types.Array {
	return &types.Array{Dimensions: []types.Dimension{{Index: types.Char}}, Element: types.Boolean}
}

// in declares value parameters.
func in(t types.Type, names ...string) []types.Param {
	params := make([]types.Param, len(names))
	for i, name := range names {
		params[i] = types.Param{Name: name, Type: t}
	}
	return params
}

// out declares var parameters.
func out(t types.Type, names ...string) []types.Param {
	params := in(t, names...)
	for i := range params {
		params[i].Var = true
	}
	return params
}

func constant(name, doc string, value Constant) Entry {
	entry := named(name, doc)
	entry.Constant = &value
	return entry
}

func intConstant(name string, value int64, doc string) Entry {
	return constant(name, doc, Constant{Type: types.Int, Int: value})
}

// series reads names separated by white space. One written NAME=n has that
// number, and any other has one more than the name before it.
func series(text string) iter.Seq2[string, int64] {
	return func(yield func(string, int64) bool) {
		var number int64
		for word := range strings.FieldsSeq(text) {
			name, numeral, given := strings.Cut(word, "=")
			number++
			if given {
				number, _ = strconv.ParseInt(numeral, 0, 64)
			}
			if !yield(name, number) {
				return
			}
		}
	}
}

// family declares a series of unqualified int constants, each named by putting its word at the * of pattern.
func family(pattern, doc, words string) []Entry {
	entries := make([]Entry, 0, len(strings.Fields(words)))
	prefix, suffix, _ := strings.Cut(pattern, "*")
	for word, number := range series(words) {
		entry := intConstant(prefix+word+suffix, number, doc)
		entry.Unqualified = true
		entries = append(entries, entry)
	}
	return entries
}

// refused declares names, separated by white space, that are out of scope.
func refused(kind, names string) (entries []Entry) {
	for name := range strings.FieldsSeq(names) {
		entry := named(name, "")
		entry.Refused = kind
		entries = append(entries, entry)
	}
	return entries
}
