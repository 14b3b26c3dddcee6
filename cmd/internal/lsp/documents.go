package lsp

import (
	"maps"
	"slices"
	"strings"

	"turing/source"
)

// document is a file that the editor has open. Its text there is the one that counts.
type document struct {
	uri     string
	version int
	file    *source.File
}

// setText keeps every position as the editor counts it, though the checker knows only one kind of line end.
func (d *document) setText(path, text string) {
	if rest, marked := strings.CutPrefix(text, "\uFEFF"); marked {
		text = " " + rest
	}
	d.file = &source.File{Name: path, Text: strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)}
}

type change struct {
	TextDocument struct {
		URI     string `json:"uri"`
		Version int    `json:"version"`
		Text    string `json:"text"`
	} `json:"textDocument"`
	ContentChanges []struct {
		Range *extent `json:"range"`
		Text  string  `json:"text"`
	} `json:"contentChanges"`
}

func (s *server) didOpen(c change) {
	path, _ := pathOf(c.TextDocument.URI)
	d := &document{uri: c.TextDocument.URI, version: c.TextDocument.Version}
	d.setText(path, c.TextDocument.Text)
	s.open[path] = d
	s.changed(d)
}

func (s *server) didChange(c change) {
	path, _ := pathOf(c.TextDocument.URI)
	d := s.open[path]
	if d == nil {
		return
	}
	for _, edit := range c.ContentChanges {
		text := edit.Text
		if edit.Range != nil {
			start := offsetOf(d.file, edit.Range.Start)
			text = d.file.Text[:start] + text + d.file.Text[max(start, offsetOf(d.file, edit.Range.End)):]
		}
		d.setText(path, text)
	}
	d.version = c.TextDocument.Version
	s.changed(d)
}

func (s *server) didClose(c change) {
	path, _ := pathOf(c.TextDocument.URI)
	if d := s.open[path]; d != nil {
		delete(s.open, path)
		s.publish(d, []diagnostic{})
		s.changed(nil)
	}
}

// changed forgets all that was worked out. The document that is being edited, if any, is checked again first.
func (s *server) changed(edited *document) {
	s.forget()
	s.pending = nil
	for _, path := range slices.Sorted(maps.Keys(s.open)) {
		if d := s.open[path]; d == edited {
			s.pending = slices.Insert(s.pending, 0, d)
		} else {
			s.pending = append(s.pending, d)
		}
	}
}
