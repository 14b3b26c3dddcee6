package check

import (
	"slices"

	"turing/internal/ir"
	"turing/internal/types"
)

// A binary file does not say which layout it has, but its length may. The code here works out,
// for each read whose size depends on the layout, what lengths the rest of the file could have.
//
// The reads from one stream in one block are taken to run together, any number of times. So the
// rest of the file is what the block has still to read, plus a multiple of the greatest common
// divisor of the blocks' totals. That allows too many lengths, which is the safe way to err.

// binaryRead is a read statement, with its place in the program.
type binaryRead struct {
	statement *ir.Transfer
	group     readGroup
	once      bool // it is in no loop, so it is over by the time of a later read in its routine
	routine   *routine
}

// readGroup identifies the reads from one stream in one block.
type readGroup struct {
	block  *scope
	stream string
}

// maxGuardedReads bounds the work, which is quadratic. Later reads get no guard.
const maxGuardedReads = 100

func (c *checker) noteRead(s *ir.Transfer) {
	if s.Stream != nil {
		group := readGroup{c.scope, s.Stream.Span().Text()}
		c.reads = append(c.reads, binaryRead{statement: s, group: group, once: c.loop == 0, routine: c.routine})
	}
}

// guardReads gives each read that depends on the layout its Guard. The program has no errors.
func (c *checker) guardReads() {
	if c.program.Layout != DefaultLayout {
		return
	}
	guarded := 0
	for i, read := range c.reads {
		if read.statement.DependsOnLayout && guarded < maxGuardedReads {
			guarded++
			read.statement.Guard = &ir.LayoutGuard{
				Old: c.lengthsFrom(i, &c.oldLayout),
				New: c.lengthsFrom(i, &c.layout),
			}
		}
	}
}

// dependsOnLayout reports whether any of the items has another size in layout 1.
func (c *checker) dependsOnLayout(items []ir.BinaryItem) bool {
	return slices.ContainsFunc(items, func(item ir.BinaryItem) bool {
		t, _ := c.transferUnit(item.Target.Type())
		return t != nil && c.layout.Size(t) != c.oldLayout.Size(t)
	})
}

// transferUnit is t itself, if its size is fixed, or else the element that it holds many of.
// It is nil if not even that has a fixed size.
func (c *checker) transferUnit(t types.Type) (unit types.Type, many bool) {
	if !c.traitsOf(t).open {
		return t, false
	}
	if array, ok := t.(*types.Array); ok && !c.traitsOf(array.Element).open {
		return array.Element, true
	}
	return nil, true
}

// lengthsFrom gives the numbers of bytes that can be left in a file, in one layout, just before c.reads[first].
func (c *checker) lengthsFrom(first int, layout *types.External) ir.Lengths {
	var lengths ir.Lengths
	start := c.reads[first]
	// What precedes an array whose size is known only at run time is its header, which does not come again.
	afterHeader := slices.ContainsFunc(start.statement.Items, func(item ir.BinaryItem) bool {
		return c.traitsOf(item.Target.Type()).open
	})
	totals := map[readGroup]int64{}
	for i, read := range c.reads {
		sameGroup := read.group == start.group
		if i < first && read.once && read.routine == start.routine && (afterHeader || !sameGroup) {
			continue
		}
		for _, item := range read.statement.Items {
			t, many := c.transferUnit(item.Target.Type())
			switch {
			case t == nil || item.Requested != nil:
				lengths.Step = 1
			case many:
				lengths.Step = gcd(lengths.Step, layout.Size(t))
			default:
				totals[read.group] = min(totals[read.group]+layout.Size(t), types.Huge)
				if sameGroup && i >= first {
					lengths.Least = min(lengths.Least+layout.Size(t), types.Huge)
				}
			}
		}
	}
	for _, total := range totals {
		lengths.Step = gcd(lengths.Step, total)
	}
	lengths.Step = max(lengths.Step, 1)
	return lengths
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
