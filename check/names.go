package check

import (
	"cmp"
	"slices"
	"strings"

	"turing/ast"
	"turing/internal/types"
	"turing/source"
)

// Names is a record of each name in a program, for an editor. See [Config.Names].
type Names struct {
	// All are in the order in which the checker met them.
	All []*Name

	occurrences map[*source.File][]occurrence // sorted
}

// Name is one thing that a program declares, or one predefined thing that it uses.
type Name struct {
	Text string // as in "total" or "Str.Upper"
	// Kind is a word or two, such as "variable", "parameter", "field" or "monitor class".
	// It is "name" if the declaration could not be understood.
	Kind string
	// Type is spelt as in a program: a header for a subprogram, and the definition for a type. It may be empty.
	Type string
	// Declaration is the name where it is first declared. It is nowhere for a predefined name.
	Declaration source.Span
	// Uses are all the other places where it stands: in import and export lists, after end and in a body's header too.
	Uses []source.Span
}

type occurrence struct {
	start, end int32
	name       *Name
}

// At is the name that stands at, or ends at, an offset in a file. It is nil if there is none.
func (n *Names) At(file *source.File, offset int) *Name {
	list := n.occurrences[file]
	i, _ := slices.BinarySearchFunc(list, offset, func(o occurrence, offset int) int { return int(o.end) - offset })
	if i < len(list) && int(list[i].start) <= offset {
		return list[i].name
	}
	return nil
}

// nameRecorder fills in a Names. A nil one records nothing.
type nameRecorder struct {
	all        []*Name
	places     map[source.Span]*Name // every declaration and use
	predefined map[string]*Name
	symbols    map[*Name]*symbol // whose kinds and types are known only at the end
	fields     map[*types.Field]*Name
	enumValues map[enumValue]*Name
	early      []earlyUse
}

type earlyUse struct {
	id *ast.Ident
	in *scope
}

type enumValue struct {
	enum *types.Enum
	name string
}

func newNameRecorder() *nameRecorder {
	return &nameRecorder{
		places: map[source.Span]*Name{}, predefined: map[string]*Name{}, symbols: map[*Name]*symbol{},
		fields: map[*types.Field]*Name{}, enumValues: map[enumValue]*Name{},
	}
}

// declared is the name that is declared at a place. A file that is included twice declares the same one again.
func (r *nameRecorder) declared(text string, at source.Span) *Name {
	if r.places[at] == nil {
		r.places[at] = &Name{Text: text, Declaration: at}
		r.all = append(r.all, r.places[at])
	}
	return r.places[at]
}

func (r *nameRecorder) nameOf(sym *symbol) *Name {
	sym = sym.resolved()
	var name *Name
	if sym.at.File != nil {
		name = r.declared(sym.name, sym.at)
	} else if name = r.predefined[sym.name]; name == nil {
		name = &Name{Text: sym.name}
		r.predefined[sym.name], r.all = name, append(r.all, name)
	}
	if known := r.symbols[name]; known == nil || known.kind == invalidSymbol {
		r.symbols[name] = sym
	}
	return name
}

func (r *nameRecorder) declare(sym *symbol) {
	if r != nil && sym.kind != linkSymbol && sym.name != "" {
		r.nameOf(sym)
	}
}

// use records a use of sym, which may be nil, and returns sym.
func (r *nameRecorder) use(at source.Span, sym *symbol) *symbol {
	if r != nil && sym != nil {
		r.add(at, r.nameOf(sym))
	}
	return sym
}

func (r *nameRecorder) add(at source.Span, name *Name) {
	if name != nil && r.places[at] == nil {
		r.places[at], name.Uses = name, append(name.Uses, at)
	}
}

// useAtEnd records the name that follows the end of a subprogram or module.
func (r *nameRecorder) useAtEnd(id *ast.Ident, end source.Span) {
	if r != nil && id != nil && end.File != nil && strings.HasSuffix(end.Text(), id.Name) {
		if end.Start = end.End - int32(len(id.Name)); end.Start > 0 && end.File.Text[end.Start-1] <= ' ' {
			r.add(end, r.places[id.At])
		}
	}
}

// declareWithoutSymbol is for a name that may come into no scope. It may be nil.
func (r *nameRecorder) declareWithoutSymbol(id *ast.Ident, kind string, t types.Type) {
	if r != nil && id != nil {
		name := r.declared(id.Name, id.At)
		name.Kind, name.Type = kind, spellKnown(t)
	}
}

// useRepeatedParameters records those in the header of a body. The ones in the first header are what its code uses.
func (r *nameRecorder) useRepeatedParameters(h *ast.Header, first []*ast.Ident) {
	if r == nil {
		return
	}
	for _, param := range h.Params {
		for _, id := range param.Names {
			if i := slices.IndexFunc(first, func(f *ast.Ident) bool { return f.Name == id.Name }); i >= 0 {
				r.add(id.At, r.places[first[i].At])
			}
		}
	}
}

// useLater records the use of a name that a scope has yet to declare.
func (r *nameRecorder) useLater(id *ast.Ident, in *scope) {
	if r != nil && id != nil {
		r.early = append(r.early, earlyUse{id, in})
	}
}

func (r *nameRecorder) declareField(id *ast.Ident, field *types.Field) {
	if r.declareWithoutSymbol(id, "field", field.Type); r != nil {
		r.fields[field] = r.places[id.At]
	}
}

func (r *nameRecorder) useField(id *ast.Ident, field *types.Field) {
	if r != nil {
		r.add(id.At, r.fields[field])
	}
}

func (r *nameRecorder) declareEnumValues(ids []*ast.Ident, enum *types.Enum) {
	if r == nil {
		return
	}
	for _, id := range ids {
		name := r.declared(id.Name, id.At)
		name.Kind, name.Type, r.enumValues[enumValue{enum, id.Name}] = "enum value", enum.Name, name
	}
}

func (r *nameRecorder) useEnumValue(id *ast.Ident, enum *types.Enum) {
	if r != nil {
		r.add(id.At, r.enumValues[enumValue{enum, id.Name}])
	}
}

func spellKnown(t types.Type) string {
	if t == nil || t == types.Invalid {
		return ""
	}
	return t.String()
}

func (c *checker) spellSymbolType(sym *symbol) string {
	switch sym.kind {
	case routineSymbol:
		return c.spellOperand(operand{kind: nameOperand, sym: sym})
	case libraryRoutine:
		return sym.call.Signature.Header(sym.name)
	case constantSymbol:
		return spellKnown(sym.value.Type())
	case variableSymbol:
		return spellKnown(sym.typ)
	case typeSymbol:
		if spellKnown(sym.typ) != "" {
			return c.spellDefinition(sym.typ)
		}
	}
	return ""
}

// recordedNames completes the record.
func (c *checker) recordedNames() Names {
	r := c.names
	for _, use := range r.early {
		r.use(use.id.At, use.in.find(use.id.Name))
	}
	for name, sym := range r.symbols {
		name.Kind, name.Type = sym.noun(), c.spellSymbolType(sym)
	}
	names := Names{All: r.all, occurrences: map[*source.File][]occurrence{}}
	for at, name := range r.places {
		names.occurrences[at.File] = append(names.occurrences[at.File], occurrence{at.Start, at.End, name})
	}
	for _, list := range names.occurrences {
		slices.SortFunc(list, func(a, b occurrence) int { return cmp.Compare(a.start, b.start) })
	}
	for _, name := range r.all {
		slices.SortFunc(name.Uses, func(a, b source.Span) int {
			return cmp.Or(cmp.Compare(c.files.rank[a.File], c.files.rank[b.File]), cmp.Compare(a.Start, b.Start))
		})
	}
	return names
}

// salvage checks what the parser could make out in some broken text, if that is wanted, for the sake of its names.
func (c *checker) salvage(broken *ast.Bad) {
	if !c.salvaging {
		return
	}
	for _, part := range broken.Parts {
		switch part := part.(type) {
		case ast.Stmt:
			c.statement(part, nil)
		case ast.Expr:
			c.operand(part)
		case ast.Type:
			c.typeSpec(part, typeSite{})
		case *ast.Import:
			c.importItem(part)
		}
	}
}

// notSalvaged leaves out the names that salvage has just declared properly.
func (c *checker) notSalvaged(ids []*ast.Ident) []*ast.Ident {
	if !c.salvaging {
		return ids
	}
	return slices.DeleteFunc(slices.Clone(ids), func(id *ast.Ident) bool {
		sym := c.scope.find(id.Name)
		return sym != nil && sym.at == id.At
	})
}
