package engine

import (
	"math"

	"turing/internal/excp"
	"turing/internal/ir"
	"turing/internal/types"
)

// widestTable is the most labels, used or not, that a case looks up by position.
const widestTable = 1024

type arm [3]slot

// caseNode is a case on an ordinal.
type caseNode struct {
	table     []*arm // by label, from low; empty if the labels are sparse
	low       int64
	x         term
	arms      map[int64]*arm
	otherwise *arm
	typ       *types.Ordinal
	at        *site
}

// search finds an arm that is not in the table.
func (n *caseNode) search(f frame, value int64) *arm {
	if len(n.table) == 0 && n.arms[value] != nil {
		return n.arms[value]
	}
	if n.otherwise == nil {
		panic(n.at.noLabel(f, n.typ.Format(value)))
	}
	return n.otherwise
}

func (b *builder) caseStatement(s *ir.Case) stmtFn {
	if isText(s.Selector.Type()) {
		return b.caseOfText(s)
	}
	n := &caseNode{x: b.operand(s.Selector).term(), typ: ordinalOf(s.Selector), at: b.site(s.Selector.Span())}
	n.arms, n.otherwise = b.labelled(s, func(label ir.Expr) int64 { return label.(*ir.OrdinalConst).Value })
	return b.tabulated(n)
}

func (b *builder) tabulated(n *caseNode) stmtFn {
	low, high := int64(math.MaxUint32), int64(math.MinInt32)
	for label := range n.arms {
		low, high = min(low, label), max(high, label)
	}
	for label := low; label <= high && high-low < widestTable; label++ {
		n.low, n.table = low, append(n.table, n.arms[label])
	}
	b.chargeBuild(int64(cap(n.table)) * wordSize)
	return shapedCase(n)
}

func (b *builder) caseOfText(s *ir.Case) stmtFn {
	at, label := b.site(s.Selector.Span()), func(label ir.Expr) string { return label.(*ir.TextConst).Value }
	if isOneCharacter(s.Selector) {
		// A longer label can never match, so it is given a number that no char has.
		n := &caseNode{x: b.character(s.Selector).term(), typ: types.Char, at: at}
		n.arms, n.otherwise = b.labelled(s, func(e ir.Expr) int64 {
			if len(label(e)) != 1 {
				return -1
			}
			return int64(label(e)[0])
		})
		return b.tabulated(n)
	}
	// Any other text is turned into the number of its label.
	selector, numbers, n := b.text(s.Selector), map[string]int64{}, &caseNode{}
	n.arms, n.otherwise = b.labelled(s, func(e ir.Expr) int64 {
		numbers[label(e)] = int64(len(numbers)) + 1
		return numbers[label(e)]
	})
	n.x.eval = func(f frame) int64 {
		value := selector(f)
		number := numbers[string(value)]
		if number == 0 && n.otherwise == nil {
			panic(at.noLabel(f, showText(value)))
		}
		return number
	}
	return b.tabulated(n)
}

// labelled builds the arms of a case.
func (b *builder) labelled(s *ir.Case, key func(ir.Expr) int64) (arms map[int64]*arm, otherwise *arm) {
	arms = map[int64]*arm{}
	for _, alternative := range s.Arms {
		body := new(arm)
		b.slots(body[:], alternative.Body)
		if len(alternative.Labels) == 0 {
			otherwise = body
		}
		for _, label := range alternative.Labels {
			arms[key(label)] = body
		}
	}
	return arms, otherwise
}

func (s *site) noLabel(f frame, value string) *exception {
	return s.fail(f, excp.CaseSelectorOutOfRange,
		"no label of this case matches %s, and there is no `label :` for the rest", value)
}
