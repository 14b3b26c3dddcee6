package check

import (
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"

	"turing/ast"
	"turing/internal/charset"
	"turing/internal/ir"
	"turing/internal/predefined"
	"turing/internal/units"
	"turing/source"
)

// unit is a file that holds one module, monitor or class.
type unit struct {
	file           *source.File
	decl           *ast.ModuleDecl
	module         *module // nil while it is being checked, and after an error
	initialise     *ir.Initialise
	imports        []*unit
	implementation *unit
	initialised    bool
}

// importItem brings one item of an import list into the current scope.
func (c *checker) importItem(item *ast.Import) {
	var around *scope // the main program's imports can only be files
	if c.scope != c.top {
		around = c.scope.outer
	}
	target := c.importedSymbol(item, around)
	if target == nil {
		c.declareInvalid(item.Name)
		return
	}
	sym := link(target.name, item.At, target)
	sym.readOnly = item.Access == ast.AsConst
	switch old := c.scope.names[sym.name]; {
	case old != nil && old.resolved() == target:
	case old == nil && (around != nil || target.pervasive):
		c.enter(sym)
	default:
		c.declare(sym)
	}
	if target.kind == moduleSymbol && target.module != nil {
		c.bringUnqualified(target.module, item.At)
	}
}

// importedSymbol finds what an import, inherit or implement clause names: something
// visible in the scope around, or a unit, or a predefined module. It is nil after an error.
func (c *checker) importedSymbol(item *ast.Import, around *scope) *symbol {
	sym := c.findImported(item, around)
	if item.Name != nil {
		c.names.use(item.Name.At, sym)
	}
	return sym
}

func (c *checker) findImported(item *ast.Import, around *scope) *symbol {
	separate := around == nil || c.unit != nil && around.kind == fileScope
	if item.Path != nil || item.Name == nil {
		return c.unitSymbol(item)
	}
	inner := c.scope
	defer func() { c.scope = inner }()
	c.scope = around
	name := item.Name.Name
	if c.visible(name) == nil && (separate || isImportable(name)) {
		c.scope = inner
		return c.unitSymbol(item)
	}
	if sym := c.lookup(item.Name); sym != nil {
		return sym.resolved()
	}
	return nil
}

// unitSymbol finds what a file's import names: a module offered by the host, a unit in a file, or a library
// module, in that order. It returns nil after an error.
func (c *checker) unitSymbol(item *ast.Import) *symbol {
	if sym := c.hostModule(item); sym != nil {
		return sym
	}
	file, err := c.findUnitFile(item)
	if meansBuiltInGUI(item, file) {
		file, err = c.files.builtIn(units.GUI)
	}
	if err != nil {
		return c.libraryImport(item, err)
	}
	u := c.loadUnit(file, item)
	if u.module == nil {
		c.namesUnknown = true
		return nil
	}
	if c.unit != nil {
		c.unit.imports = append(c.unit.imports, u)
	} else {
		c.imported = append(c.imported, u)
		c.checkImplementations()
	}
	if !c.namesUnit(item, u) {
		return nil
	}
	return u.module.symbol
}

// hostModule is the module of an embedding host that an import names, or nil. It hides a file of that name.
func (c *checker) hostModule(item *ast.Import) *symbol {
	provider, ok := c.files.loader.(predefined.Provider)
	if !ok || item.Path != nil || item.Name == nil {
		return nil
	}
	module := provider.Module(item.Name.Name)
	if module == nil {
		return nil
	}
	return &symbol{name: module.Name, kind: libraryModule, library: module, pervasive: true}
}

// libraryImport finds a predefined module for an import that has no file.
func (c *checker) libraryImport(item *ast.Import, failure error) *symbol {
	var sym *symbol
	if item.Path == nil && errors.Is(failure, fs.ErrNotExist) || errors.Is(failure, source.ErrSystemFolder) {
		sym = c.importable(importedName(item))
	}
	switch {
	case sym == nil:
		c.reportNoUnit(item, failure)
	case sym.library != nil && sym.library.Refused != "":
		c.refuse(item.At, sym.name, sym.library.Refused)
		c.namesUnknown = true
	}
	return sym
}

func importedName(item *ast.Import) string {
	switch {
	case item.Name != nil:
		return item.Name.Name
	case item.Path != nil:
		return path.Base(item.Path.Value)
	}
	return ""
}

func (c *checker) namesUnit(item *ast.Import, u *unit) bool {
	if item.Name == nil || item.Name.Name == u.module.name {
		return true
	}
	c.errorf(item.Name.At, "the unit in %s is called `%s`, not `%s`", u.file.Name, u.module.name, item.Name.Name).
		declared(u.module.symbol)
	c.namesUnknown = true
	return false
}

// findUnitFile tries a unit's name as it is written, and with the usual endings.
func (c *checker) findUnitFile(item *ast.Import) (file *source.File, err error) {
	var names []string
	switch {
	case item.Path != nil && path.Ext(item.Path.Value) != "":
		names = []string{item.Path.Value}
	case item.Path != nil:
		names = []string{item.Path.Value + ".tu", item.Path.Value, item.Path.Value + ".t"}
	case item.Name != nil:
		names = []string{item.Name.Name + ".tu", item.Name.Name, item.Name.Name + ".t"}
	}
	err = fs.ErrNotExist
	for i, name := range names {
		file, failure := c.files.Load(item.At.File, charset.Display(name))
		if failure == nil && (item.Path != nil || !c.isNamesake(file, item)) {
			return file, nil
		}
		if i == 0 && failure != nil {
			err = failure
		}
	}
	return nil, err
}

// isNamesake reports whether a file only happens to have the name of an import.
// A program called sim.t is not what it, or any program beside it, means by Sim.
func (c *checker) isNamesake(file *source.File, item *ast.Import) bool {
	if file == item.At.File {
		return true
	}
	if !isImportable(item.Name.Name) || !strings.EqualFold(path.Ext(file.Name), ".t") || c.units[file] != nil {
		return false
	}
	if !c.notUnits[file] {
		tree, _ := c.parseWithinLimits(file)
		c.notUnits[file] = tree == nil || !tree.Unit
	}
	return c.notUnits[file]
}

func (c *checker) reportNoUnit(item *ast.Import, err error) {
	c.namesUnknown = true
	switch name := importedName(item); {
	case name == "":
	case item.Path == nil && errors.Is(err, fs.ErrNotExist):
		f := c.errorf(item.At, "cannot import `%s`: there is no file %[1]s.tu beside this one", name).
			help("if its file has another name, write `%s in \"file.tu\"`", name)
		c.suggest(f, name, slices.Values(importableNames()))
	default:
		c.errorf(item.At, "%v", err)
	}
}

// loadUnit checks a unit, unless that has been done.
func (c *checker) loadUnit(file *source.File, item *ast.Import) *unit {
	u := c.units[file]
	switch {
	case u != nil && slices.Contains(c.loading, u):
		f := c.errorf(item.At, "units cannot import each other in a circle, but %s is already being imported",
			file.Name).
			help("split one of them into an interface and an implementation, with `implement by`")
		for _, link := range c.loading[slices.Index(c.loading, u)+1:] {
			f.note(link.decl.Name.At, "the circle passes through `%s`", link.decl.Name.Name)
		}
		return u
	case u != nil:
		return u
	case len(c.loading) >= maxNesting:
		c.errorf(item.At, "imports nest more than %d levels deep", maxNesting)
		return &unit{}
	}
	u = &unit{file: file}
	var tree *ast.File
	var syntax []source.Diagnostic
	if !c.notUnits[file] {
		tree, syntax = c.parse(file)
		c.notUnits[file] = tree != nil && !tree.Unit
	}
	if c.notUnits[file] {
		c.errorf(item.At, "%s is not a unit, so it cannot be imported", file.Name).
			help("begin that file with the word `unit`, or bring in its text with `include`")
		return u
	}
	c.syntax = append(c.syntax, syntax...)
	if tree != nil {
		c.checkUnit(u, tree)
	}
	return u
}

// checkUnit checks the module in a unit's file, in empty surroundings, since a unit sees only what it
// imports. The unit is recorded first, so that a cycle of imports finds it half done and does not load it
// again.
func (c *checker) checkUnit(u *unit, tree *ast.File) {
	c.units[u.file] = u
	c.onUndo(func() { delete(c.units, u.file) })
	for _, s := range tree.Body {
		if d, ok := s.(*ast.ModuleDecl); ok && d.Name != nil && u.decl == nil {
			u.decl = d
		}
	}
	if u.decl == nil {
		return
	}
	outer := c.surroundings
	c.surroundings = surroundings{scope: &scope{kind: fileScope}, routine: &routine{code: c.program.Main}, unit: u}
	c.loading = append(c.loading, u)
	d := *u.decl
	d.Imports = append(slices.Clone(tree.Imports), d.Imports...)
	u.module, u.initialise = c.moduleDecl(&d)
	c.loading, c.surroundings = c.loading[:len(c.loading)-1], outer
	if d.ImplementBy != nil {
		c.interfaces = append(c.interfaces, u)
	}
	if parent := u.module.parent; d.Implement != nil && parent != nil {
		if face := c.units[parent.symbol.at.File]; face != nil && face.decl.ImplementBy == nil {
			c.errorf(d.Implement.At, "`%s` does not name `%s` as its implementation", parent.name, u.module.name).
				help("add `implement by %s` to `%s`", u.module.name, parent.name).declared(parent.symbol)
		}
	}
}

// checkImplementations follows the implement by clauses. They wait until no
// import is under way, because an implementation may import its interface's importers.
func (c *checker) checkImplementations() {
	for len(c.interfaces) > 0 {
		face := c.interfaces[0]
		c.interfaces = c.interfaces[1:]
		item := face.decl.ImplementBy
		file, err := c.findUnitFile(item)
		if err != nil {
			c.reportNoUnit(item, err)
			continue
		}
		body := c.loadUnit(file, item)
		switch {
		case body.module == nil || !c.namesUnit(item, body):
		case body.decl.Implement != nil && body.module.parent == face.module:
			face.implementation = body
			if face.module.class != nil {
				face.module.code.Implementation = body.module.code
			}
		case !body.module.scope.namesUnknown:
			c.errorf(item.At, "`%s` does not say that it implements `%s`", body.module.name, face.module.name).
				help("add `implement %s` to `%s`", face.module.name, body.module.name).declared(body.module.symbol)
		}
	}
}

// initialiseImported adds the initialisation of newly imported units to the main program.
func (c *checker) initialiseImported() {
	for _, u := range c.imported {
		c.program.Main.Body = c.initialisation(u, c.program.Main.Body)
	}
	c.imported = nil
}

// initialisation runs a unit after its imports, and its implementation directly after it.
func (c *checker) initialisation(u *unit, out []ir.Stmt) []ir.Stmt {
	if u.initialised || u.module == nil {
		return out
	}
	if u.decl.Implement != nil && u.module.class == nil && u.module.parent != nil {
		if face := c.units[u.module.parent.symbol.at.File]; face != nil && !face.initialised {
			return c.initialisation(face, out)
		}
	}
	u.initialised = true
	for _, imported := range u.imports {
		out = c.initialisation(imported, out)
	}
	switch {
	case u.initialise == nil && u.implementation != nil:
		return c.initialisation(u.implementation, out)
	case u.initialise == nil:
		return out
	case u.implementation != nil:
		u.initialise.Body = c.initialisation(u.implementation, u.initialise.Body)
	}
	if u.decl.Implement != nil {
		return append(out, u.initialise.Body...)
	}
	return append(out, u.initialise)
}
