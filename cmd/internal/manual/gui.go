package manual

import (
	"slices"
	"strings"

	"turing/ast"
	"turing/internal/units"
	"turing/parser"
	"turing/source"
)

type unitLoader struct{}

func (unitLoader) Load(_ *source.File, name string) (*source.File, error) { return units.Load(name) }

// addGUI reads the unit's exports, and the comment above each.
func (x *index) addGUI() {
	file, _ := units.Load(units.GUI) // it is built in, and tests hold it to being correct
	tree, _ := parser.Parse(file, unitLoader{})
	module := tree.Body[0].(*ast.ModuleDecl)
	declared := map[string]*Topic{}
	for _, statement := range module.Body {
		switch d := statement.(type) {
		case *ast.SubprogramDecl:
			name := d.Header.Name
			rest := name.At.File.Text[name.At.End:d.Header.At.End]
			declared[name.Name] = &Topic{
				Kind: Routine, Form: "GUI." + strings.Join(strings.Fields(name.Name+rest), " "),
				Meaning: CommentAbove(d.At),
			}
		case *ast.VarDecl:
			if d.Const {
				form := "GUI." + d.Names[0].Name + " := " + d.Value.Span().Text()
				declared[d.Names[0].Name] = &Topic{Kind: Constant, Form: form, Meaning: commentOfGroup(d.At)}
			}
		}
	}
	whole := &Topic{
		Name: "GUI", Kind: Module, Form: "import GUI", Meaning: "Buttons, text fields, menus and other widgets.",
	}
	x.byName[whole.Name], x.modules = whole, append(x.modules, whole)
	for _, export := range module.Exports {
		t := declared[export.Name.Name]
		t.Name, t.Home = "GUI."+export.Name.Name, whole.Name
		x.byName[t.Name], whole.Members = t, append(whole.Members, t)
		if other := strings.Replace(t.Name, "Colour", "Color", 1); other != t.Name {
			t.Meaning, t.Synonyms, x.byName[other].Synonyms = x.byName[other].Meaning, []string{other}, []string{t.Name}
		}
	}
}

// CommentAbove joins the lines of comment that come just before a declaration.
func CommentAbove(declaration source.Span) string {
	return commentAbove(declaration.File, declaration.Line())
}

func commentAbove(file *source.File, number int) string {
	var lines []string
	for number--; strings.HasPrefix(strings.TrimSpace(file.Line(number)), "%"); number-- {
		lines = append(lines, strings.Trim(file.Line(number), "% \t"))
	}
	slices.Reverse(lines)
	return strings.TrimSpace(strings.Join(lines, " "))
}

// commentOfGroup is the comment above the first of some constants.
func commentOfGroup(declaration source.Span) string {
	number := declaration.Line()
	for strings.HasPrefix(strings.TrimSpace(declaration.File.Line(number-1)), "const") {
		number--
	}
	return commentAbove(declaration.File, number)
}
