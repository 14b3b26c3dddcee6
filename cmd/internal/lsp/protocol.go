package lsp

import (
	"net/url"
	"path/filepath"
	"strings"
	"unicode/utf16"

	"turing/source"
)

// position counts lines from 0, and columns in the 16-bit units of UTF-16.
type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

type extent struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type location struct {
	URI   string `json:"uri"`
	Range extent `json:"range"`
}

type identifier struct {
	URI string `json:"uri"`
}

type textEdit struct {
	Range   extent `json:"range"`
	NewText string `json:"newText"`
}

type workspaceEdit struct {
	Changes map[string][]textEdit `json:"changes"`
}

type markup struct {
	Kind  string `json:"kind"`
	Value string `json:"value"`
}

func markdown(text string) *markup { return &markup{"markdown", text} }

type initializeParams struct {
	RootURI          string       `json:"rootUri"`
	WorkspaceFolders []identifier `json:"workspaceFolders"`
}

// query holds the parameters of any request about a document.
type query struct {
	TextDocument identifier `json:"textDocument"`
	Position     position   `json:"position"`
	Range        extent     `json:"range"`
	NewName      string     `json:"newName"`
	Context      struct {
		IncludeDeclaration bool `json:"includeDeclaration"`
	} `json:"context"`
}

func units(text string) (count int) {
	for _, r := range text {
		count += utf16.RuneLen(r)
	}
	return count
}

func positionOf(file *source.File, offset int32) position {
	line := source.Span{File: file, Start: offset, End: offset}.Line()
	return position{line - 1, units(file.Text[file.LineStart(line):offset])}
}

func extentOf(span source.Span) extent {
	return extent{positionOf(span.File, span.Start), positionOf(span.File, span.End)}
}

// offsetOf takes a position beyond the end of a line, or of the file, for that end.
func offsetOf(file *source.File, at position) int32 {
	start := file.LineStart(max(at.Line, 0) + 1)
	if start < 0 {
		return int32(len(file.Text))
	}
	line, column := file.Line(max(at.Line, 0)+1), 0
	for i, r := range line {
		if column += utf16.RuneLen(r); column > at.Character {
			return start + int32(i)
		}
	}
	return start + int32(len(line))
}

// pathOf gives the path of a file's URI. Any other, such as an untitled buffer's, stands for itself.
func pathOf(uri string) (path string, onDisk bool) {
	parsed, err := url.Parse(uri)
	if err != nil || parsed.Scheme != "file" {
		return uri, false
	}
	path = parsed.Path
	if filepath.VolumeName(strings.TrimPrefix(path, "/")) != "" {
		path = path[1:]
	} else if parsed.Host != "" && parsed.Host != "localhost" {
		path = "//" + parsed.Host + path
	}
	return filepath.Clean(filepath.FromSlash(path)), true
}

func uriOf(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}
