package lsp

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"turing/check"
	"turing/cmd/internal/manual"
	"turing/lexer"
	"turing/parser"
	"turing/source"
)

type completionItem struct {
	Label         string  `json:"label"`
	Kind          int     `json:"kind"`
	Detail        string  `json:"detail,omitempty"`
	Documentation *markup `json:"documentation,omitempty"`
	SortText      string  `json:"sortText"`
}

// The protocol's kinds of completion.
const (
	functionItem = 3
	fieldItem    = 5
	variableItem = 6
	classItem    = 7
	moduleItem   = 9
	keywordItem  = 14
	constantItem = 21
)

// placeholder stands for the word at the cursor, which may be empty, or a keyword so far.
const placeholder = "wordBeingTyped"

func (s *server) complete(q query) ([]completionItem, error) {
	c, err := s.cursorAt(q)
	if err != nil || c.isInProse() {
		return []completionItem{}, err
	}
	word, text := c.word(), c.file.Text
	typed, before := text[word.Start:c.offset], strings.TrimRight(text[:word.Start], " \t")
	isMember := strings.HasSuffix(before, "->") || strings.HasSuffix(before, ".") && !strings.HasSuffix(before, "..")
	isTriggered := strings.HasSuffix(text[:c.offset], ".") || strings.HasSuffix(text[:c.offset], ">")
	if isTriggered && !isMember {
		return []completionItem{}, nil // the editor took an operator for the start of a member
	}
	file := &source.File{Name: c.file.Name, Text: text[:word.Start] + placeholder + text[word.End:]}
	at := source.Span{File: file, Start: word.Start, End: word.Start + int32(len(placeholder))}
	asked := &check.Completion{At: at}
	a := s.checkAsIf(s.mainOf(c.file), substitutes{file.Name: file}, asked)

	list := completions{items: []completionItem{}, seen: map[string]bool{placeholder: true}}
	if isMember {
		list.addMembers(asked, strings.TrimSuffix(qualified(asked.At), placeholder))
		return list.items, nil
	}
	for _, name := range asked.Names {
		list.addName(name)
	}
	for _, name := range a.names.All {
		if !asked.Reached && isUsers(name.Declaration) {
			list.addName(*name)
		}
	}
	for _, keyword := range parser.Keywords() {
		list.add(completionItem{Label: keyword, Kind: keywordItem})
	}
	for _, name := range manual.Unqualified() {
		// The hundreds of constants for keys and errors would bury the rest, in an editor that matches loosely.
		isBegun := typed != "" && strings.EqualFold(name[:1], typed[:1])
		if topic := manual.Find(name); topic.Kind != manual.Constant || isBegun {
			list.addTopic(name, topic)
		}
	}
	return list.items, nil
}

// completions are kept in the order in which they are added.
type completions struct {
	items []completionItem
	seen  map[string]bool
}

func (c *completions) add(item completionItem) {
	if !c.seen[item.Label] {
		c.seen[item.Label] = true
		item.SortText = fmt.Sprintf("%05d", len(c.items))
		c.items = append(c.items, item)
	}
}

func (c *completions) addName(name check.Name) {
	kinds := map[string]int{
		"procedure": functionItem, "function": functionItem, "process": functionItem, "constant": constantItem,
		"module": moduleItem, "monitor": moduleItem, "class": classItem, "monitor class": classItem, "type": classItem,
	}
	c.add(completionItem{Label: name.Text, Kind: cmp.Or(kinds[name.Kind], variableItem), Detail: name.Type})
}

func (c *completions) addTopic(label string, topic *manual.Topic) {
	kinds := map[manual.Kind]int{manual.Module: moduleItem, manual.Constant: constantItem}
	form, _, _ := strings.Cut(topic.Form, "\n")
	c.add(completionItem{
		Label: label, Kind: cmp.Or(kinds[topic.Kind], functionItem), Documentation: markdown(topic.Meaning),
		Detail: strings.TrimSpace(strings.TrimPrefix(form, topic.Name)),
	})
}

// addMembers is given what comes before them, such as "Draw.", since the manual knows more than the checker does.
func (c *completions) addMembers(asked *check.Completion, qualifier string) {
	for _, name := range asked.Names {
		if topic := manual.Find(qualifier + name.Text); topic != nil && qualifier != "" {
			c.addTopic(name.Text, topic)
		} else {
			c.add(completionItem{Label: name.Text, Kind: fieldItem})
		}
	}
}

type signatureHelp struct {
	Signatures      []signature `json:"signatures"`
	ActiveSignature int         `json:"activeSignature"`
	ActiveParameter int         `json:"activeParameter"`
}

type signature struct {
	Label         string      `json:"label"`
	Documentation *markup     `json:"documentation"`
	Parameters    []parameter `json:"parameters"`
}

type parameter struct {
	Label [2]int `json:"label"` // where it begins and ends in the signature's
}

func (s *server) signatureHelp(q query) (*signatureHelp, error) {
	c, err := s.cursorAt(q)
	if err != nil {
		return nil, err
	}
	// An argument may be a subscript that is still open, so each enclosing name is tried.
	depth, commas := 0, 0
	for i, token := range slices.Backward(c.before) {
		switch {
		case token.Text == ")":
			depth++
		case token.Text == "," && depth == 0:
			commas++
		case token.Text == "(" && depth > 0:
			depth--
		case token.Text == "(" && i > 0:
			if found := s.signatureOf(c.before[i-1]); found != nil {
				return &signatureHelp{Signatures: []signature{*found}, ActiveParameter: commas}, nil
			}
			commas = 0
		case slices.Contains([]string{":=", "then", "end", "put", "loop", "var"}, token.Text):
			return nil, nil
		}
	}
	return nil, nil
}

func (s *server) signatureOf(callee lexer.Token) *signature {
	name := s.analyse(callee.At.File).names.At(callee.At.File, int(callee.At.Start))
	found := &signature{}
	switch topic := topicOf(callee.At, name); {
	case callee.Kind != lexer.Name:
		return nil
	case topic != nil:
		forms := strings.Split(topic.Form, "\n")
		i := slices.IndexFunc(forms, func(form string) bool { return strings.HasPrefix(form, callee.Text+" ") })
		found.Label, found.Documentation = forms[max(i, 0)], markdown(topic.Meaning)
	case name != nil && slices.Contains([]string{"procedure", "function", "process"}, name.Kind):
		found.Label, found.Documentation = name.Type, markdown(commentOn(*name))
	}
	if found.Parameters = parametersIn(found.Label); found.Parameters == nil {
		return nil
	}
	return found
}

// parametersIn parts the first list in a header at its commas.
func parametersIn(header string) (list []parameter) {
	depth, start := 0, 0
	for i, r := range header {
		if r == '(' {
			depth++
		}
		switch {
		case r == '(' && depth == 1:
			start = i + 1
		case (r == ',' || r == ')') && depth == 1:
			list, start = append(list, parameter{[2]int{units(header[:start]), units(header[:i])}}), i+len(", ")
			if r == ')' {
				return list
			}
		case r == ')':
			depth--
		}
	}
	return list
}
