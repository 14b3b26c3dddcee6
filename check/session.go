package check

import (
	"slices"

	"turing/ast"
	"turing/internal/ir"
	"turing/source"
)

// Session checks interactive entries, each against the declarations of those
// before it. An entry may declare a name again; older code keeps the older one.
type Session struct{ c *checker }

// NewSession starts with nothing declared. The loader, which may be nil, finds imported units.
func NewSession(loader source.Loader) *Session { return &Session{c: newChecker(loader)} }

// Check checks an entry that has no syntax error. The program holds only what is
// new, and shows the value of any expression that stands alone. It is nil if there
// is an error, and then the entry has left nothing behind. If the only errors are
// forward declarations that more text could complete, unfinished is true.
func (s *Session) Check(entry *ast.File) (program *Program, diagnostics []source.Diagnostic, unfinished bool) {
	c := s.c
	c.entry++
	c.begin(entry.Source)
	c.mainProgram(entry)
	if program, diagnostics = c.finish(); program == nil {
		c.undo(nothingRan)
		unfinished = !slices.ContainsFunc(c.findings,
			func(f *finding) bool { return f.Severity == source.Error && !f.unfinished })
	}
	return program, diagnostics, unfinished
}

// Rollback is for when the latest entry fails as it runs, having completed only so
// many statements of its Main.Body. It forgets what the entry declared from there on.
func (s *Session) Rollback(completed int) { s.c.undo(max(completed, 0)) }

// TypeOf spells the type of an entry that is one expression, or says what a name stands for.
func (s *Session) TypeOf(entry *ast.File) (string, []source.Diagnostic) {
	c := s.c
	var text string
	diagnostics := c.checkAndUndo(entry, func(op operand) { text = c.spellOperand(op) })
	if source.HasErrors(diagnostics) {
		return "", diagnostics
	}
	return text, diagnostics
}

// Variables lists the variables and constants of the entries so far, oldest first. Each Kind is "var" or "const".
func (s *Session) Variables() (list []Name) {
	top := s.c.top
	if top == nil {
		return nil
	}
	for _, sym := range top.symbols {
		if top.find(sym.name) != sym || sym.kind != variableSymbol && sym.kind != constantSymbol {
			continue
		}
		name := Name{Text: sym.name, Kind: "var", Type: s.c.spellSymbolType(sym), Declaration: sym.at}
		if sym.noun() == "constant" {
			name.Kind = "const"
		}
		list = append(list, name)
	}
	return list
}

// checkAndUndo checks an entry that is one expression, and leaves no trace of having done so.
func (c *checker) checkAndUndo(entry *ast.File, use func(operand)) []source.Diagnostic {
	latest := c.pass
	c.begin(entry.Source)
	var only *ast.ExprStmt
	if len(entry.Body) == 1 {
		only, _ = entry.Body[0].(*ast.ExprStmt)
	}
	if only != nil {
		use(c.operand(only.X))
	} else {
		c.errorf(source.Span{File: entry.Source, End: int32(len(entry.Source.Text))}, "expected one expression")
	}
	_, diagnostics := c.finish()
	c.undo(nothingRan)
	c.pass = latest
	return diagnostics
}

func (c *checker) spellOperand(op operand) string {
	switch signature := c.signatureOf(op); {
	case op.kind == valueOperand:
		return op.x.Type().String()
	case op.kind == objectOperand:
		return "class " + classOf(c.seenType(op.x.Type())).Name
	case op.names(routineSymbol) && op.sym.routine.code.Kind == ir.Process:
		return "process" + signature.Header(op.sym.name)[len("procedure"):]
	case signature != nil:
		return signature.Header(op.sym.name)
	case op.names(typeSymbol):
		return "type " + op.sym.name + " : " + c.spellDefinition(op.sym.typ)
	}
	return op.sym.noun() + " " + op.sym.name
}

// change is something that an entry did to the session.
type change struct {
	undo func()
	// needs is how many statements of the entry must complete for the change to stand.
	needs int
	fixed bool // needs does not depend on the statement that made the change
}

// nothingRan undoes even the changes that need no statement.
const nothingRan = -1

func (c *checker) onUndo(undo func()) {
	if c.entry > 0 {
		c.journal = append(c.journal, change{undo: undo})
	}
}

// onUndoUnlessRun notes a change that stands once the entry's program has been handed over.
func (c *checker) onUndoUnlessRun(undo func()) {
	c.journal = append(c.journal, change{undo: undo, fixed: true})
}

// tieChanges ties the latest changes to the statements that the main program has so far.
func (c *checker) tieChanges() {
	for ; c.tiedChanges < len(c.journal); c.tiedChanges++ {
		if !c.journal[c.tiedChanges].fixed {
			c.journal[c.tiedChanges].needs = len(c.program.Main.Body)
		}
	}
}

func (c *checker) undo(completed int) {
	for _, change := range slices.Backward(c.journal) {
		if change.needs > completed {
			change.undo()
		}
	}
	c.journal = slices.DeleteFunc(c.journal, func(change change) bool { return change.needs > completed })
}
