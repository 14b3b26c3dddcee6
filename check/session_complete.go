package check

import (
	"slices"
	"strings"

	"turing/internal/types"
	"turing/parser"
	"turing/source"
)

// Complete gives the names that could finish the word at the end of line, in
// order, and the offset where that word starts. After a dot or an arrow they are
// the members of what comes before it; member then says so.
func (s *Session) Complete(line string) (start int, names []string, member bool) {
	start = wordStart(line, len(line))
	before := strings.TrimRight(line[:start], " \t")
	switch {
	case strings.HasSuffix(before, "->"):
		names, member = s.members(strings.TrimSuffix(before, "->"), true), true
	case strings.HasSuffix(before, ".") && !strings.HasSuffix(before, ".."):
		names, member = s.members(strings.TrimSuffix(before, "."), false), true
	default:
		s.c.scope = s.c.top
		names = slices.Collect(s.c.visibleNames())
	}
	names = slices.DeleteFunc(names, func(name string) bool { return !strings.HasPrefix(name, line[start:]) })
	slices.Sort(names)
	return start, slices.Compact(names), member
}

func wordStart(line string, end int) int { return len(strings.TrimRightFunc(line[:end], inWord)) }

// referenceStart finds where the reference at the end of line begins, as in a (i).next -> b.
func referenceStart(line string) int {
	for {
		line = strings.TrimRight(line, " \t")
		if strings.HasSuffix(line, ")") {
			end := len(line)
			for depth := 0; end > 0; {
				end--
				if depth += strings.Count(line[end:end+1], ")") - strings.Count(line[end:end+1], "("); depth == 0 {
					break
				}
			}
			line = line[:end]
			continue
		}
		start := wordStart(line, len(line))
		before := strings.TrimRight(line[:start], " \t")
		switch {
		case slices.Contains(parser.Keywords(), line[start:]):
			return len(line)
		case strings.HasSuffix(before, "->"):
			line = strings.TrimSuffix(before, "->")
		case strings.HasSuffix(before, ".") && !strings.HasSuffix(before, ".."):
			line = strings.TrimSuffix(before, ".")
		default:
			return len(strings.TrimRight(line[:start], "^"))
		}
	}
}

func (s *Session) members(line string, arrow bool) (names []string) {
	c := s.c
	entry, diagnostics, _ := parser.ParseEntry(&source.File{Text: line[referenceStart(line):] + "\n"}, nil)
	if entry == nil || source.HasErrors(diagnostics) {
		return nil
	}
	c.checkAndUndo(entry, func(op operand) {
		if arrow {
			op = c.follow(op.at, c.load(op))
		}
		names = c.memberNames(op)
	})
	return names
}

// memberNames lists what can follow op and a dot, for completion.
func (c *checker) memberNames(op operand) []string {
	var m *module
	switch {
	case op.kind == objectOperand || op.converted:
		m = c.classes[classOf(c.seenType(op.x.Type()))]
	case op.names(libraryModule):
		return libraryMembers(op.sym.library)
	case op.names(moduleSymbol):
		m = op.sym.module
	case op.names(typeSymbol) && c.family(op.sym.typ) == enumFamily:
		return slices.Clone(c.ordinal(op.sym.typ).Enum.Values)
	default:
		if t, ok := c.seenType(c.load(op).Type()).(*types.Record); ok {
			return slices.Collect(fieldNames(t))
		}
	}
	if m == nil {
		return nil
	}
	return slices.Collect(m.exportedNames())
}

// spellDefinition spells what a type's name stands for.
func (c *checker) spellDefinition(t types.Type) string {
	switch t := t.(type) {
	case *types.Ordinal:
		if t.Enum != nil && !t.Subrange {
			return "enum (" + strings.Join(t.Enum.Values, ", ") + ")"
		}
	case *types.Set:
		return "set of " + t.Base.String()
	case *types.Opaque:
		return "opaque"
	case *types.Record:
		keyword := "record"
		if t.Tag != nil {
			keyword = "union"
		}
		var fields []string
		for name := range fieldNames(t) {
			fields = append(fields, name+" : "+c.field(t, name).Type.String())
		}
		return keyword + " " + strings.Join(fields, "; ") + " end " + keyword
	}
	return t.String()
}
