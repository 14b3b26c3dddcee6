package check

import (
	"slices"

	"turing/ast"
	"turing/internal/ir"
	"turing/internal/predefined"
	"turing/internal/types"
	"turing/source"
)

const rawMemory = "raw memory"

// builtinNames are the predefined functions that no one signature describes.
func builtinNames() []string {
	return []string{"abs", "chr", "empty", "length", "lower", "max", "min", "nil", "ord", "pred", "sizeof", "succ",
		"upper"}
}

// predefinedName is the symbol for a name that every program has, or nil.
func (c *checker) predefinedName(name string) *symbol {
	if sym := c.predefined[name]; sym != nil {
		return sym
	}
	sym := &symbol{name: name}
	switch module, entry := predefined.Lookup(name); {
	case slices.Contains(builtinNames(), name):
		sym.kind = builtinFunction
	case name == "addr":
		sym.kind, sym.role = refusedSymbol, rawMemory
	case name == types.AnyClass.Name:
		sym.kind, sym.typ = moduleSymbol, types.AnyClass
	case entry != nil:
		sym = librarySymbol(name, entry)
	case module != nil && !module.Imported:
		sym.kind, sym.library = libraryModule, module
	default:
		return nil
	}
	sym.pervasive = true
	c.predefined[name] = sym
	return sym
}

func isUnreserved(name string) bool {
	module, entry := predefined.Lookup(name)
	return module != nil && module.Unreserved || entry != nil && entry.Unreserved
}

// predefinedNames lists the predefined names that a program can use.
func predefinedNames() []string {
	names := append(builtinNames(), types.AnyClass.Name)
	for _, module := range predefined.Modules() {
		if module.Name != "" && !module.Imported {
			names = append(names, module.Name)
		}
		for _, entry := range module.Members {
			if entry.Unqualified && entry.Refused == "" {
				names = append(names, entry.Name)
			}
		}
	}
	return names
}

func librarySymbol(name string, entry *predefined.Entry) *symbol {
	sym := &symbol{name: name}
	switch {
	case entry.Routine != nil:
		sym.kind, sym.call = libraryRoutine, entry.Routine
	case entry.Constant != nil:
		sym.kind, sym.typ, sym.value = constantSymbol, entry.Constant.Type, libraryConstant(entry.Constant)
	case entry.Type != nil:
		sym.kind, sym.typ = typeSymbol, entry.Type
	default:
		sym.kind, sym.role = refusedSymbol, entry.Refused
	}
	return sym
}

func libraryConstant(k *predefined.Constant) ir.Expr {
	of := ir.Typed{Of: k.Type}
	switch k.Type.(type) {
	case *types.Ordinal:
		return &ir.OrdinalConst{Typed: of, Value: k.Int}
	case *types.Float:
		return &ir.RealConst{Typed: of, Value: k.Real}
	}
	return &ir.TextConst{Typed: of, Value: k.Text}
}

// libraryMember is Module.name, or nil after an error.
func (c *checker) libraryMember(module *predefined.Module, id *ast.Ident) *symbol {
	name := module.Name + "." + id.Name
	if sym := c.predefined[name]; sym != nil {
		return sym
	}
	var sym *symbol
	switch entry := module.Member(id.Name); {
	case entry != nil:
		sym = librarySymbol(name, entry)
	case module.Refused != "":
		sym = &symbol{name: name, kind: refusedSymbol, role: module.Refused}
	default:
		f := c.errorf(id.At, "the module `%s` has nothing called `%s`", module.Name, id.Name)
		if meant := foreignName(name); meant != "" {
			f.help("in Turing, write %s", meant)
		} else if !c.suggest(f, id.Name, slices.Values(libraryMembers(module))) {
			f.help("`turing doc %s` lists what it has", module.Name)
		}
		return nil
	}
	c.predefined[name] = sym
	return sym
}

func libraryMembers(module *predefined.Module) []string {
	var names []string
	for _, entry := range module.Members {
		if entry.Refused == "" {
			names = append(names, entry.Name)
		}
	}
	return names
}

// refuse reports, once, a use of something that is out of scope.
func (c *checker) refuse(at source.Span, name, kind string) {
	if c.reported[name] {
		return
	}
	c.reported[name] = true
	c.errorf(at, "`%s` is not supported: this Turing has no %s features", name, kind)
}

// activity is the predefined class that SIMULA-style processes inherit.
func (c *checker) activity() *module {
	if m := c.classes[types.Activity]; m != nil {
		return m
	}
	code := &ir.Module{Name: types.Activity.Name, Class: types.Activity}
	code.Initialiser = &ir.Routine{Name: code.Name, Kind: ir.Initialiser, Signature: &types.Signature{}, Owner: code}
	run := &ir.Routine{Name: "Run", Signature: &types.Signature{}, Owner: code, Exported: true, Missing: true}
	code.Routines = []*ir.Routine{run}

	m := &module{name: code.Name, code: code, class: types.Activity, scope: &scope{kind: moduleScope}}
	m.initialiser = &routine{code: code.Initialiser, owner: m}
	m.symbol = &symbol{name: m.name, kind: moduleSymbol, module: m, typ: m.class, pervasive: true}
	m.scope.insert(&symbol{
		name: run.Name, kind: routineSymbol, owner: m, export: &ast.Export{},
		routine: &routine{code: run, owner: m, overridable: true},
	})
	c.classes[m.class] = m
	c.program.Modules = append(c.program.Modules, code)
	c.program.Routines = append(c.program.Routines, code.Initialiser, run)
	c.onUndoUnlessRun(func() { delete(c.classes, m.class) })
	return m
}

// importable is the predefined module or class that exists only for a program that imports it, or nil.
func (c *checker) importable(name string) *symbol {
	if name == types.Activity.Name {
		return c.activity().symbol
	}
	module := predefined.Importable(name)
	if module == nil {
		return nil
	}
	if name == "Sim" {
		c.activity() // its routines take and give activities
	}
	return &symbol{name: name, kind: libraryModule, library: module, pervasive: true}
}

func importableNames() []string {
	names := []string{types.Activity.Name, "GUI"}
	for _, module := range predefined.Modules() {
		if module.Imported && module.Refused == "" {
			names = append(names, module.Name)
		}
	}
	return names
}

func isImportable(name string) bool {
	return name == types.Activity.Name || name == "GUI" || predefined.Importable(name) != nil
}
