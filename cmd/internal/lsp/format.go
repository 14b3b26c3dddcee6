package lsp

import (
	"strings"

	"turing/cmd/internal/format"
)

// format gives an edit for each line that changes, which leaves the editor its line ends and its cursor.
func (s *server) format(q query) ([]textEdit, error) {
	file, err := s.fileAt(q.TextDocument)
	if err != nil {
		return nil, err
	}
	text, diagnostics := format.Source(file, s.workspace)
	if diagnostics != nil {
		return nil, refusal("line %d must be mended first: %s", diagnostics[0].Span.Line(), diagnostics[0].Message)
	}
	edits := []textEdit{}
	old, lines := strings.Split(file.Text, "\n"), strings.Split(text, "\n")
	if len(lines) > len(old) {
		lines[len(old)-1] += "\n"
	}
	for i, line := range old {
		if line != lines[i] {
			edits = append(edits, textEdit{extent{position{i, 0}, position{i, units(line)}}, lines[i]})
		}
	}
	return edits, nil
}
