package lexer

import (
	"fmt"
	"strings"

	"turing/source"
)

// notPlainText explains a file that is no program at all, which would otherwise get a page of errors.
func notPlainText(file *source.File) (d source.Diagnostic, found bool) {
	start := file.Text[:min(len(file.Text), 512)]
	lower := strings.ToLower(strings.TrimSpace(start))
	var kind string
	help := "save the program as plain text, in UTF-8"
	switch {
	case strings.HasPrefix(start, `{\rtf`):
		kind = "a rich text (RTF) document"
	case strings.HasPrefix(start, "%PDF-1."), strings.HasPrefix(start, "%PDF-2."):
		kind = "a PDF document"
	case strings.HasPrefix(start, "PK\x03\x04"):
		kind = "a zip archive or a word processor's document"
	case strings.HasPrefix(lower, "<!doctype html"), strings.HasPrefix(lower, "<html"):
		kind, help = "a web page", "download the file itself, often called \"raw\", and not the page that shows it"
	case isBinary(start):
		kind = "binary data, or text in an encoding other than UTF-8, UTF-16 and Windows-1252"
	default:
		return d, false
	}
	return source.Diagnostic{
		Span:    source.Span{File: file},
		Message: fmt.Sprintf("this file is %s, not a Turing program", kind),
		Help:    help,
	}, true
}

// isBinary allows for zeros that pad a file, and for the control characters that old programs drew with.
func isBinary(text string) bool {
	const several = 4
	return strings.Count(strings.TrimRight(text, "\x00"), "\x00") >= several
}
