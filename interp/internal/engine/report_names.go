package engine

import (
	"fmt"
	"strings"

	"turing/internal/ir"
	"turing/internal/types"
	"turing/interp/internal/memory"
)

// nameOf names the size bytes at a, as in "marks (3).score", if they belong to a
// variable that can be found from the frame f. isElement says that the name has
// subscripts, whose values the source would not show.
func (s *site) nameOf(f frame, a addr, size int64) (name string, isElement bool) {
	m := s.routine.machine
	scopes := []*variable{s.live, m.globalScope}
	if s.routine.Kind != ir.MainProgram && m.watcher != nil {
		// Two processes may know one variable by different names, but a global's is good for both.
		scopes[0], scopes[1] = scopes[1], scopes[0]
	}
	for _, scope := range scopes {
		for v := scope; v != nil; v = v.outer {
			if name = v.nameOf(f, a, size); name != "" {
				return name, strings.Contains(name, "(")
			}
		}
	}
	if s.routine.hasSelf() {
		if self := memory.LoadWord(f + frameSelf); isLive(self) {
			name = m.classAt(cellOf(self)+cellHeader).nameOf(cellOf(self)+cellHeader, a, size)
		}
	}
	return name, strings.Contains(name, "(")
}

func (c *class) nameOf(object, a addr, size int64) string {
	for i := range c.attributes {
		if name := c.attributes[i].nameOf(object, a, size); name != "" {
			return name
		}
	}
	return ""
}

// nameOf is the name of a part of v, or "" if a is not in v.
func (v *variable) nameOf(f frame, a addr, size int64) string {
	whole := v.address(f)
	if whole == 0 || v.name == "" {
		return ""
	}
	data := block{whole, v.layout.size}
	if v.layout.open {
		if a == whole {
			return v.name
		}
		data = block{memory.LoadAddr(whole + descriptorData), v.layout.dataSize(whole)}
	}
	if a-data.at >= addr(data.size) {
		return ""
	}
	var name strings.Builder
	name.WriteString(v.name)
	v.layout.writePath(&name, whole, a, size)
	return name.String()
}

// writePath writes the subscripts and fields that lead from the value at whole to the size bytes at a.
func (l *layout) writePath(path *strings.Builder, whole, a addr, size int64) {
	switch t := l.typ.(type) {
	case *types.Array:
		data, element := l.dataOf(whole), l.elementIn(whole)
		if size > element.size {
			return
		}
		position := int64(a-data) / element.size
		subscripts := make([]string, len(t.Dimensions))
		for d, rest := len(subscripts)-1, position; d >= 0; d-- {
			index, count := t.Dimensions[d].Index, l.countIn(whole, d)
			subscripts[d], rest = index.Format(index.Min+rest%count), rest/count
		}
		fmt.Fprintf(path, " (%s)", strings.Join(subscripts, ", "))
		element.writePath(path, data+addr(position*element.size), a, size)
	case *types.Record:
		for _, field := range l.fields {
			if a-whole-field.offset < addr(field.size) && size <= field.size && field.field.Name != "" {
				path.WriteString("." + field.field.Name)
				field.writePath(path, whole+field.offset, a, size)
			}
		}
	}
}

// dataOf is where the value whose variable is at a begins.
func (l *layout) dataOf(a addr) addr {
	if l.open {
		return memory.LoadAddr(a + descriptorData)
	}
	return a
}

func (l *layout) countIn(a addr, dimension int) int64 {
	if l.open {
		return countOf(a, dimension)
	}
	return l.fixedCount(dimension)
}
