package check

import (
	"errors"
	"fmt"
	"io/fs"

	"turing/ast"
	"turing/internal/ir"
	"turing/internal/quota"
	"turing/internal/types"
	"turing/internal/units"
	"turing/parser"
	"turing/source"
)

// maxNesting bounds what the parser cannot see nest: named types and imported units.
const maxNesting = quota.MaxNesting

// What the meter is charged, in bytes.
const (
	nodeBytes    = 80  // for a checked expression or statement
	symbolBytes  = 400 // with its entry in a scope, and its variable or routine
	findingBytes = 400 // beside its message
)

// checker holds what is known of a program, or of all the entries of a Session.
type checker struct {
	surroundings
	pass
	meter          *quota.Meter // nil in a Session
	names          *nameRecorder
	sawBad         bool // some text could not be parsed
	salvaging      bool // what could be made out in such text is checked too
	completion     *Completion
	parsed         map[*source.File]parsedFile // kept for an editor, whose program may be checked twice
	files          *fileList
	top            *scope
	predefined     map[string]*symbol
	units          map[*source.File]*unit
	notUnits       map[*source.File]bool // files that were imported, and turned out not to be units
	classes        map[*types.Class]*module
	opaques        map[*types.Opaque]*module // each one's exporter
	traits         map[types.Type]traits
	fields         map[*types.Record]map[string]*types.Field
	enumValues     map[*types.Enum]map[string]int64
	knownConstants map[*ir.Var]bool    // those with storage whose values the language knows at compile time
	aliases        map[*ir.Var]ir.Expr // what each bind stands for
	layout         types.External
	oldLayout      types.External // always layout 1
	entry          int            // counts the entries of a Session; 0 for a program
}

// surroundings says where in the program the checker is.
type surroundings struct {
	scope   *scope
	module  *module  // the innermost; nil in the main program
	routine *routine // the subprogram, initialisation or main program
	loop    ir.Claim // the claim of an invariant in the innermost loop; 0 outside any
	armEnd  ast.Stmt // the last statement of the innermost alternative of a case
	unit    *unit    // nil in the main program
}

// pass is what one program or entry adds.
type pass struct {
	program      *ir.Program
	routines     []*routine
	reads        []binaryRead
	findings     []*finding
	undeclared   []undeclaredUse
	reported     map[string]bool // the undeclared and refused names that have their error
	closedScopes []*scope        // kept for hints about names that are out of scope
	syntax       []source.Diagnostic
	namesUnknown bool // an import or include failed, so any undeclared name may have come from it
	suggestions  int
	runTimeFolds int     // counts the values folded that the language does not know at compile time
	loading      []*unit // the chain of imports being followed
	interfaces   []*unit // those whose implementation is still to be checked
	imported     []*unit // those that the main program has yet to initialise
	journal      []change
	tiedChanges  int // how many changes of the journal know their statement
}

func newChecker(loader source.Loader) *checker {
	return &checker{
		files:          &fileList{loader: loader},
		top:            &scope{kind: fileScope},
		oldLayout:      types.External{Layout1: true},
		predefined:     map[string]*symbol{},
		units:          map[*source.File]*unit{},
		notUnits:       map[*source.File]bool{},
		classes:        map[*types.Class]*module{},
		opaques:        map[*types.Opaque]*module{},
		traits:         map[types.Type]traits{},
		fields:         map[*types.Record]map[string]*types.Field{},
		knownConstants: map[*ir.Var]bool{},
		aliases:        map[*ir.Var]ir.Expr{},
		enumValues:     map[*types.Enum]map[string]int64{},
	}
}

// begin starts on a program or entry.
func (c *checker) begin(file *source.File) {
	end := int32(len(file.Text))
	main := &ir.Routine{
		Name:      "main program",
		At:        source.Span{File: file},
		End:       source.Span{File: file, Start: end, End: end},
		Kind:      ir.MainProgram,
		Signature: &types.Signature{},
	}
	c.pass = pass{program: &ir.Program{Main: main}, reported: map[string]bool{}}
	c.surroundings = surroundings{scope: c.top, routine: &routine{code: main}}
	c.files.restart(file)
}

func (c *checker) parse(file *source.File) (*ast.File, []source.Diagnostic) {
	p, known := c.parsed[file]
	if !known {
		failures := c.files.failures
		p.tree, p.syntax = c.parseWithinLimits(file)
		p.lacksInclude = c.files.failures > failures
	}
	if c.parsed != nil {
		c.parsed[file] = p
	}
	c.sawBad = c.sawBad || source.HasErrors(p.syntax)
	c.namesUnknown = c.namesUnknown || p.lacksInclude && source.HasErrors(p.syntax)
	return p.tree, p.syntax
}

type parsedFile struct {
	tree         *ast.File
	syntax       []source.Diagnostic
	lacksInclude bool
}

func (c *checker) parseWithinLimits(file *source.File) (*ast.File, []source.Diagnostic) {
	tree, syntax, err := parser.ParseContext(c.meter.Context(), file, c.files)
	if stop, ok := errors.AsType[*quota.Error](err); ok {
		c.meter.Poll(stop.Diagnostic.Span) // ends the check, except in a Session
		return nil, []source.Diagnostic{stop.Diagnostic}
	}
	return tree, syntax
}

// mainProgram checks the file that was asked for. A unit runs its own statements once, just before the first
// statement that imports it, so the units found so far are initialised after each import and each statement.
func (c *checker) mainProgram(tree *ast.File) {
	main := c.program.Main
	if tree.Unit {
		u := &unit{file: tree.Source}
		c.checkUnit(u, tree)
		c.imported = append(c.imported, u)
		c.checkImplementations()
		c.initialiseImported()
		return
	}
	for _, item := range tree.Imports {
		c.importItem(item)
		c.initialiseImported()
		c.tieChanges()
	}
	for _, s := range tree.Body {
		checked := c.topStatement(s)
		c.initialiseImported()
		main.Body = append(main.Body, checked...)
		c.tieChanges()
	}
	c.reportUnresolved(c.top)
}

// finish applies the rules that need the whole program, and gives the verdict.
func (c *checker) finish() (*ir.Program, []source.Diagnostic) {
	c.checkCallChains()
	c.reportUndeclared()
	diagnostics := c.diagnostics()
	if source.HasErrors(diagnostics) {
		return nil, diagnostics
	}
	c.guardReads()
	c.program.Files = c.files.read
	return c.program, diagnostics
}

// fileList is a Loader that remembers what it has read.
type fileList struct {
	loader   source.Loader
	read     []*source.File
	rank     map[*source.File]int
	failures int
	builtIns map[string]*source.File
}

func (l *fileList) restart(main *source.File) {
	l.read, l.rank = []*source.File{main}, map[*source.File]int{main: 0}
}

func (l *fileList) Load(from *source.File, name string) (*source.File, error) {
	if units.IsBuiltIn(from) {
		return l.builtIn(name)
	}
	if l.loader == nil {
		l.failures++
		return nil, fmt.Errorf("cannot read %q: %w", name, fs.ErrNotExist)
	}
	file, err := l.loader.Load(from, name)
	if _, known := l.rank[file]; err != nil {
		l.failures++
	} else if !known {
		l.rank[file] = len(l.read)
		l.read = append(l.read, file)
	}
	return file, err
}
