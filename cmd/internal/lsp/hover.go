package lsp

import (
	"slices"
	"strings"

	"turing/check"
	"turing/cmd/internal/manual"
	"turing/lexer"
	"turing/source"
)

// cursor is a place in a file, with the tokens up to it.
type cursor struct {
	file   *source.File
	offset int32
	before []lexer.Token // those that begin before it
}

func (s *server) cursorAt(q query) (cursor, error) {
	file, err := s.fileAt(q.TextDocument)
	if err != nil {
		return cursor{}, err
	}
	c := cursor{file: file, offset: offsetOf(file, q.Position)}
	tokens := lexer.Verbatim(file).Tokens
	count := slices.IndexFunc(tokens, func(t lexer.Token) bool { return t.At.Start >= c.offset })
	c.before = tokens[:max(count, 0)]
	return c, nil
}

func isWordByte(b byte) bool {
	return b == '_' || '0' <= b && b <= '9' || 'a' <= b|0x20 && b|0x20 <= 'z'
}

// word is the one that the cursor is in or next to. It may be empty.
func (c cursor) word() source.Span {
	word, text := source.Span{File: c.file, Start: c.offset, End: c.offset}, c.file.Text
	for word.Start > 0 && isWordByte(text[word.Start-1]) {
		word.Start--
	}
	for int(word.End) < len(text) && isWordByte(text[word.End]) {
		word.End++
	}
	return word
}

// isInProse reports whether the cursor is in a comment or a literal of text.
func (c cursor) isInProse() bool {
	if len(c.before) == 0 {
		return false
	}
	switch last := c.before[len(c.before)-1]; last.Kind {
	case lexer.String, lexer.Char:
		return c.offset < last.At.End
	case lexer.Comment, lexer.Invalid:
		return c.offset < last.At.End || c.offset == last.At.End && !strings.HasSuffix(last.Text, "*/")
	}
	return false
}

// qualified is a word with the name and dot that come directly before it, if any do.
func qualified(word source.Span) string {
	if word.Start > 0 && word.File.Text[word.Start-1] == '.' {
		word.Start = cursor{file: word.File, offset: word.Start - 1}.word().Start
	}
	return word.Text()
}

// topicOf finds a word in the manual, unless it is the program's own name. The name may be nil.
func topicOf(word source.Span, name *check.Name) *manual.Topic {
	switch {
	case name != nil && isUsers(name.Declaration):
		return nil
	case name != nil && manual.Find(name.Text) != nil && name.Declaration.File == nil:
		return manual.Find(name.Text)
	}
	return manual.Find(qualified(word))
}

type hover struct {
	Contents *markup `json:"contents"`
	Range    extent  `json:"range"`
}

func (s *server) hover(q query) (*hover, error) {
	c, err := s.cursorAt(q)
	if err != nil || c.isInProse() {
		return nil, err
	}
	word := c.word()
	name := s.analyse(c.file).names.At(c.file, int(c.offset))
	switch topic := topicOf(word, name); {
	case topic != nil:
		return &hover{markdown(topic.Markdown()), extentOf(word)}, nil
	case name != nil:
		return &hover{markdown("```turing\n" + headline(*name) + "\n```\n\n" + commentOn(*name)), extentOf(word)}, nil
	}
	return nil, nil
}

// headline is a name as its declaration might spell it.
func headline(name check.Name) string {
	switch first, _, _ := strings.Cut(name.Type, " "); {
	case name.Type == "":
		return name.Kind + " " + name.Text
	case strings.HasSuffix(name.Kind, first):
		return name.Type
	}
	return name.Kind + " " + name.Text + " : " + name.Type
}

// commentOn is the comment above a declaration, in which nothing is taken for Markdown or HTML.
func commentOn(name check.Name) string {
	if name.Declaration.File == nil || name.Kind == "parameter" {
		return ""
	}
	var text strings.Builder
	for _, r := range manual.CommentAbove(name.Declaration) {
		if strings.ContainsRune("\\`*_{}[]<>()#+-!|&~:@.", r) {
			text.WriteByte('\\')
		}
		text.WriteRune(r)
	}
	return text.String()
}
