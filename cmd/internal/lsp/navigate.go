package lsp

import (
	"cmp"
	"slices"
	"strings"

	"turing/check"
	"turing/lexer"
	"turing/source"
)

func (s *server) nameAt(q query) (*check.Name, cursor, error) {
	c, err := s.cursorAt(q)
	if err != nil {
		return nil, c, err
	}
	return s.analyse(c.file).names.At(c.file, int(c.offset)), c, nil
}

// definition also leads from the name of a file to that file.
func (s *server) definition(q query) (*location, error) {
	name, c, err := s.nameAt(q)
	var target source.Span
	switch last := len(c.before) - 1; {
	case name != nil:
		target = name.Declaration
	case last > 0 && c.isInProse() && (c.before[last-1].Text == "include" || c.before[last-1].Text == "in"):
		target.File, _ = s.Load(c.file, strings.Trim(c.before[last].Text, `"`))
	}
	if !isUsers(target) {
		return nil, err
	}
	return new(s.locationOf(target)), nil
}

// placesOf finds a name's declaration and uses, in every program that shares it. The declaration is first.
func (s *server) placesOf(name *check.Name) (places []source.Span) {
	uses, declared := slices.Clone(name.Uses), name.Declaration
	if isUsers(declared) {
		places = []source.Span{declared}
		for _, main := range s.programsWith(declared.File) {
			if same := s.analyseMain(main).names.At(declared.File, int(declared.Start)); same != nil {
				uses = append(uses, same.Uses...)
			}
		}
	}
	uses = slices.DeleteFunc(uses, func(use source.Span) bool { return !isUsers(use) })
	slices.SortFunc(uses, compareSpans)
	return append(places, slices.Compact(uses)...)
}

func compareSpans(a, b source.Span) int {
	return cmp.Or(strings.Compare(a.File.Name, b.File.Name), cmp.Compare(a.Start, b.Start))
}

func (s *server) references(q query) ([]location, error) {
	name, _, err := s.nameAt(q)
	list := []location{}
	if name == nil {
		return list, err
	}
	for _, place := range s.placesOf(name) {
		if place != name.Declaration || q.Context.IncludeDeclaration {
			list = append(list, s.locationOf(place))
		}
	}
	return list, nil
}

func (s *server) renamable(q query) (*check.Name, cursor, error) {
	name, c, err := s.nameAt(q)
	switch {
	case err != nil:
	case name == nil:
		err = refusal("there is no declared name here")
	case !isUsers(name.Declaration):
		err = refusal("`%s` is predefined, so it cannot be renamed", name.Text)
	}
	return name, c, err
}

func (s *server) prepareRename(q query) (*extent, error) {
	_, c, err := s.renamable(q)
	if err != nil {
		return nil, err
	}
	return new(extentOf(c.word())), nil
}

func (s *server) rename(q query) (*workspaceEdit, error) {
	s.forget() // files that are not open may have changed
	name, _, err := s.renamable(q)
	if err != nil {
		return nil, err
	}
	first := lexer.Verbatim(&source.File{Text: q.NewName}).Tokens[0]
	if first.Kind != lexer.Name || first.Text != q.NewName {
		return nil, refusal("`%s` cannot be a name: that is a letter, then letters, digits and _, and no keyword",
			q.NewName)
	}
	places := s.placesOf(name)
	if err := s.checkRenaming(name, places, q.NewName); err != nil {
		return nil, err
	}
	edit := &workspaceEdit{map[string][]textEdit{}}
	for _, place := range places {
		at := s.locationOf(place)
		edit.Changes[at.URI] = append(edit.Changes[at.URI], textEdit{at.Range, q.NewName})
	}
	return edit, nil
}

// checkRenaming tries a new name. It must bring no error, and must neither take another name's uses nor lose its own.
func (s *server) checkRenaming(name *check.Name, places []source.Span, newName string) error {
	renamed, declared := substitutes{}, name.Declaration
	moved := int(declared.Start)
	for _, place := range slices.Backward(slices.SortedFunc(slices.Values(places), compareSpans)) {
		text := renamed.of(place.File).Text
		text = text[:place.Start] + newName + text[place.End:]
		renamed[place.File.Name] = &source.File{Name: place.File.Name, Text: text}
		if place.File == declared.File && place.Start < declared.Start {
			moved += len(newName) - len(name.Text)
		}
	}
	for _, main := range s.programsWith(declared.File) {
		before, after := s.analyseMain(main), s.checkAsIf(main, renamed, nil)
		if found := errorsIn(after); len(found) > len(errorsIn(before)) {
			i := slices.IndexFunc(found, func(d source.Diagnostic) bool { return strings.Contains(d.Message, newName) })
			return refusal("that name would bring an error: %s", found[max(i, 0)].Message)
		}
		was, is := before.names.At(declared.File, int(declared.Start)), after.names.At(renamed.of(declared.File), moved)
		if was != nil && (is == nil || len(is.Uses) != len(was.Uses)) {
			return refusal("`%s` already means something else where `%s` is visible", newName, name.Text)
		}
	}
	return nil
}

func errorsIn(a *analysis) []source.Diagnostic {
	return slices.DeleteFunc(slices.Clone(a.diagnostics),
		func(d source.Diagnostic) bool { return d.Severity == source.Warning })
}
