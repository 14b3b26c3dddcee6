package parser

import (
	plex "github.com/alecthomas/participle/v2/lexer"

	"turing/ast"
	"turing/internal/quota"
	"turing/lexer"
)

// typeSpec reads a type, with what it says of its storage: [packed] type [: size].
// Only a subrange or an enum has a size; packing an array, record or union packs the subranges in it.
func (p *parser) typeSpec() (ast.Type, error) {
	start := p.at()
	packed := p.accept("packed")
	spec, err := p.chooseType()
	switch spec := spec.(type) {
	case *ast.SubrangeType:
		spec.Size, err = p.storageSize()
		spec.Packed = packed
		spec.Loc = p.since(start)
	case *ast.EnumType:
		spec.Size, err = p.storageSize()
		spec.Packed = packed
		spec.Loc = p.since(start)
	case *ast.ArrayType:
		spec.Packed = packed
	case *ast.RecordType:
		spec.Packed = packed
	case *ast.UnionType:
		spec.Packed = packed
	}
	return spec, err
}

// storageSize reads : size, if that follows.
func (p *parser) storageSize() (ast.Expr, error) {
	if p.peek().Text != ":" || !startsExpression(p.token(p.at()+1)) {
		return nil, nil
	}
	p.next()
	return p.bound()
}

// chooseType chooses the rule for a type by its first tokens.
func (p *parser) chooseType() (ast.Type, error) {
	if p.typeDepth > quota.MaxTypeNesting {
		return nil, p.tooDeep("types", quota.MaxTypeNesting)
	}
	p.typeDepth++
	defer func() { p.typeDepth-- }()

	word, second := p.peek().Text, p.token(p.at()+1).Text
	switch {
	case isStandardType(word):
		return parseRule(p, (*standardType).lower)
	case word == "array", word == "flexible":
		return parseRule(p, (*arrayType).lower)
	case word == "record":
		return parseConstruct(p, &construct{opener: p.at(), word: word}, (*recordType).lower)
	case word == "union":
		return parseConstruct(p, &construct{opener: p.at(), word: word}, (*unionType).lower)
	case word == "enum":
		return parseRule(p, (*enumeratedType).lower)
	case word == "set":
		return parseRule(p, (*setType).lower)
	case word == "collection", word == "unchecked" && second == "collection":
		return parseRule(p, (*collectionType).lower)
	case word == "pointer", word == "^", word == "unchecked":
		return parseRule(p, (*pointerType).lower)
	case word == "procedure":
		return parseRule(p, (*procedureType).lower)
	case word == "function":
		return parseRule(p, (*functionType).lower)
	case word == "condition", isConditionOption(word) && (word != "single" || second == "condition"):
		return parseRule(p, (*conditionType).lower)
	}
	return p.namedOrSubrangeType()
}

// indexType is the range of a for or of an array's subscript. It has no storage size,
// and can't be a pointer, so that a first ^ starts an expression.
func (p *parser) indexType() (ast.Type, error) {
	if p.peek().Text == "^" {
		return p.namedOrSubrangeType()
	}
	p.accept("packed")
	return p.chooseType()
}

func isStandardType(word string) bool {
	switch word {
	case "int", "int1", "int2", "int4", "nat", "nat1", "nat2", "nat4", "real", "real4", "real8",
		"boolean", "char", "string", "addressint":
		return true
	}
	return false
}

type standardType struct {
	extent
	Sized   string `parser:"@('string' | 'char')"`
	Length  bound  `parser:"('(' @@ ')')?"`
	Plain   string `parser:"| @('int' | 'real' | 'boolean' | 'nat' | 'addressint')"`
	Machine string `parser:"| @('int1' | 'int2' | 'int4' | 'nat1' | 'nat2' | 'nat4' | 'real4' | 'real8')"`
}

func (r *standardType) lower(p *parser) ast.Type {
	return &ast.StandardType{Loc: p.locOf(r.extent), Name: r.Sized + r.Plain + r.Machine, Length: r.Length}
}

// subrangeType, without its second half, is a type's name.
type subrangeType struct {
	extent
	Low  bound `parser:"@@"`
	High bound `parser:"('..' @@)?"`
}

func (p *parser) namedOrSubrangeType() (ast.Type, error) {
	if first := p.peek(); !startsExpression(first) || first.Text == "init" {
		return nil, p.expected(aType)
	}
	start := p.at()
	r, err := match[subrangeType](p)
	switch {
	case err != nil:
		return nil, err
	case r.High != nil:
		return &ast.SubrangeType{Loc: p.locOf(r.extent), Low: r.Low, High: r.High}, nil
	case isQualifiedName(r.Low):
		return &ast.NamedType{Loc: p.locOf(r.extent), Name: r.Low}, nil
	case p.token(start).Kind == lexer.Invalid:
		return nil, errReported
	}
	return nil, p.notAType(start, r.Low)
}

func isQualifiedName(x ast.Expr) bool {
	switch x := x.(type) {
	case *ast.Ident:
		return true
	case *ast.Select:
		return !x.Arrow && isQualifiedName(x.X)
	}
	return false
}

type enumeratedType struct {
	extent
	Values []plex.Token `parser:"'enum' '(' @(Name (',' Name)*) ')'"`
}

func (r *enumeratedType) lower(p *parser) ast.Type {
	return &ast.EnumType{Loc: p.locOf(r.extent), Values: p.idents(r.Values)}
}

type setType struct {
	extent
	Base ast.Type `parser:"'set' 'of' @@"`
}

func (r *setType) lower(p *parser) ast.Type {
	return &ast.SetType{Loc: p.locOf(r.extent), Base: r.Base}
}

type arrayType struct {
	extent
	Flexible bool        `parser:"@'flexible'? 'array'"`
	Indexes  []indexType `parser:"@@ (',' @@)*"`
	Element  ast.Type    `parser:"'of' @@"`
}

func (r *arrayType) lower(p *parser) ast.Type {
	node := &ast.ArrayType{Loc: p.locOf(r.extent), Flexible: r.Flexible, Element: r.Element}
	for _, index := range r.Indexes {
		node.Indexes = append(node.Indexes, index)
	}
	return node
}

type recordType struct {
	extent
	Fields fields `parser:"'record' @@"`
	End    end    `parser:"@@"`
}

func (r *recordType) lower(p *parser) ast.Type {
	open := p.innermost()
	if len(r.Fields.get()) == 0 && !open.hasError && !p.incomplete {
		p.errorAt(open.opener, "a record needs at least one field", "a field is written like `name : string`")
	}
	node := &ast.RecordType{Loc: p.locOf(r.extent), Fields: r.Fields.get()}
	if open.hasError || len(node.Fields) == 0 {
		return badAround(node)
	}
	return node
}

type fieldDeclaration struct {
	extent
	Names []plex.Token `parser:"@(Name (',' Name)*)"`
	Type  ast.Type     `parser:"':' @@"`
}

func (r *fieldDeclaration) lower(p *parser) *ast.Field {
	return &ast.Field{Loc: p.locOf(r.extent), Names: p.idents(r.Names), Type: r.Type}
}

// fields reads those of a record, or of one alternative of a union.
func (p *parser) fields() []*ast.Field {
	var list []*ast.Field
	open, outer := p.innermost(), p.start
	for p.skipSemicolons(); p.atField(); p.skipSemicolons() {
		p.start = p.at()
		field, err := parseRule(p, (*fieldDeclaration).lower)
		if err != nil {
			open.hasError = true
			p.skipField()
			continue
		}
		list = append(list, field)
	}
	p.start = outer
	return list
}

type unionType struct {
	extent
	Tag          clause[unionTag] `parser:"'union' @@"`
	BeforeLabels fields           `parser:"@@"` // an error, unless there are none
	Variants     []*variant       `parser:"('label' @@)*"`
	End          end              `parser:"@@"`
}

type unionTag struct {
	Name plex.Token `parser:"@Name?"`
	Type ast.Type   `parser:"':' @@ 'of'"`
}

type variant struct {
	extent
	Labels clause[labelList] `parser:"@@"`
	Fields fields            `parser:"@@"`
}

func (r *unionType) lower(p *parser) ast.Type {
	var beforeLabels ast.Node
	if list := r.BeforeLabels.get(); len(list) > 0 {
		beforeLabels = list[0]
	}
	labels := lowerEach(p, r.Variants, func(v *variant, _ *parser) parsedClause[labelList] { return v.Labels.parsed() })
	node := &ast.UnionType{Loc: p.locOf(r.extent), Variants: lowerEach(p, r.Variants, (*variant).lower)}
	tag := r.Tag.parsed()
	if tag.rule == nil {
		node.TagType = tag.bad
		return badAround(node)
	}
	node.Tag, node.TagType = p.ident(tag.rule.Name), tag.rule.Type
	if p.innermost().hasError || !p.checkLabels(beforeLabels, labels) {
		return badAround(node)
	}
	return node
}

func (r *variant) lower(p *parser) *ast.Variant {
	labels := r.Labels.parsed()
	return &ast.Variant{Loc: p.locThrough(labels.Loc, r.extent), Labels: labelValues(labels), Fields: r.Fields.get()}
}

type pointerType struct {
	extent
	Unchecked bool     `parser:"@'unchecked'?"`
	Target    ast.Type `parser:"('pointer' 'to' | '^') @@"`
}

func (r *pointerType) lower(p *parser) ast.Type {
	return &ast.PointerType{Loc: p.locOf(r.extent), Unchecked: r.Unchecked, Target: r.Target}
}

type collectionType struct {
	extent
	Unchecked bool       `parser:"@'unchecked'? 'collection' 'of'"`
	Forward   plex.Token `parser:"( 'forward' @Name"`
	Element   ast.Type   `parser:"| @@ )"`
}

func (r *collectionType) lower(p *parser) ast.Type {
	return &ast.CollectionType{
		Loc:       p.locOf(r.extent),
		Unchecked: r.Unchecked,
		Element:   r.Element,
		Forward:   p.ident(r.Forward),
	}
}

// conditionType has an option, single, that is not a reserved word.
type conditionType struct {
	extent
	Option string `parser:"@('priority' | 'deferred' | 'timeout' | 'single')? 'condition'"`
}

func isConditionOption(word string) bool {
	return word == "priority" || word == "deferred" || word == "timeout" || word == "single"
}

func (r *conditionType) lower(p *parser) ast.Type {
	node := &ast.ConditionType{Loc: p.locOf(r.extent), Option: r.Option}
	late, after := p.peek(), p.token(p.at()+1)
	if isConditionOption(late.Text) && !late.StartsLine && (after.StartsLine || after.Text == ";") {
		p.errorAt(p.at(), "the option goes before the word `condition`: write `"+late.Text+" condition`", "")
		node.Option = p.next().Text
	}
	return node
}
