// Package format lays out Turing in the style of its manual.
//
// It changes only the blanks within lines, so every line keeps its number. It works from tokens and not from a tree:
// that way it sees both arms of an #if, and can indent a program that is still being typed.
package format

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"turing/internal/charset"
	"turing/lexer"
	"turing/source"
)

// Indent is one level of indentation.
const Indent = "    "

// ErrUnsafe means that the layout would have changed a token, which is a fault of this package.
var ErrUnsafe = errors.New("formatting it would change its meaning, which is a fault of turing")

// File formats a file as it was saved, and keeps its encoding and line ends. If the file does not parse, the result
// is nil and the diagnostics say why. The loader, which may be nil, is asked only if the file makes no sense alone.
func File(name string, data []byte, loader source.Loader) ([]byte, []source.Diagnostic) {
	file := source.NewFile(name, data)
	text, diagnostics := Source(file, loader)
	if diagnostics != nil {
		return nil, diagnostics
	}
	saved := charset.Reblank(data, text)
	if charset.Decode(saved) != text {
		return nil, unsafe(file)
	}
	return saved, nil
}

// Source is like File, for text that has been decoded.
func Source(file *source.File, loader source.Loader) (string, []source.Diagnostic) {
	if diagnostics := syntaxErrors(file, loader); diagnostics != nil {
		return "", diagnostics
	}
	tokens := tokensOf(file)
	text := layOut(file.Text, tokens)
	sameText := func(a, b lexer.Token) bool { return spelling(a) == spelling(b) }
	if !slices.EqualFunc(tokens, tokensOf(&source.File{Text: text}), sameText) {
		return "", unsafe(file)
	}
	return text, nil
}

func unsafe(file *source.File) []source.Diagnostic {
	return []source.Diagnostic{{Span: source.Span{File: file}, Message: ErrUnsafe.Error()}}
}

// Indentation is what a line should begin with, after some others that need not be a whole program.
// It is not known within a comment.
func Indentation(before []string, line string) (indent string, known bool) {
	if line = strings.TrimSpace(line); line == "" {
		line = "name"
	}
	head := strings.Join(append(slices.Clone(before), ""), "\n")
	tokens := tokensOf(&source.File{Text: head + line})
	i := slices.IndexFunc(tokens, func(t lexer.Token) bool { return int(t.At.Start) == len(head) })
	if i < 0 {
		return "", false
	}
	return strings.Repeat(Indent, levelsOf(tokens)[i]), true
}

// tokensOf leaves out the EOF.
func tokensOf(file *source.File) []lexer.Token {
	tokens := lexer.Verbatim(file).Tokens
	return tokens[:len(tokens)-1]
}

// spelling is a token's text, without the blanks that may end a comment's line.
func spelling(t lexer.Token) string {
	if t.Kind == lexer.Comment {
		return strings.TrimRight(t.Text, blanks)
	}
	return t.Text
}

const blanks = " \t"

// printer writes tokens, and the gaps between them.
type printer struct {
	strings.Builder
	text      string
	lineStart int // in the output
	// The column of the comment that ended the last line, as it was and as it is; 0 if there was none.
	commentWas, commentIs int
}

func layOut(text string, tokens []lexer.Token) string {
	p, levels := &printer{text: text}, levelsOf(tokens)
	p.Grow(len(text) + len(text)/4)
	var code spacer
	end := 0
	for i, t := range tokens {
		gap := text[end:t.At.Start]
		switch end = int(t.At.End); {
		case i == 0 || strings.Contains(gap, "\n"):
			p.beginLine(gap, t, levels[i])
		case strings.Trim(gap, blanks) != "": // it has a form feed, or the like
			p.WriteString(gap)
		case t.Kind == lexer.Comment && strings.HasPrefix(t.Text, "%"):
			p.padToComment(gap, t)
		case t.Kind == lexer.Comment || tokens[i-1].Kind == lexer.Comment:
			p.WriteString(" ")
		default:
			p.WriteString(code.gapBefore(t, gap != ""))
		}
		p.WriteString(spelling(t))
		if strings.Contains(t.Text, "\n") {
			p.lineStart = strings.LastIndexByte(p.String(), '\n') + 1
		}
		code.pass(t)
	}
	p.endLines(text[end:])
	if p.Len() > p.lineStart {
		p.WriteByte('\n')
	}
	return p.String()
}

// endLines writes a gap without the blanks that end its lines, or begin the last.
func (p *printer) endLines(gap string) {
	for piece := range strings.Lines(gap) {
		bare, ended := strings.CutSuffix(piece, "\n")
		if p.WriteString(strings.Trim(bare, blanks)); ended {
			p.WriteByte('\n')
			p.lineStart = p.Len()
		}
	}
}

func (p *printer) beginLine(gap string, first lexer.Token, level int) {
	p.endLines(gap)
	carriesOn := first.Kind == lexer.Comment && p.commentWas > 0 && strings.Count(gap, "\n") == 1 &&
		p.columnOf(first) == p.commentWas
	if carriesOn {
		p.WriteString(strings.Repeat(" ", p.commentIs))
		return
	}
	p.commentWas = 0
	p.WriteString(strings.Repeat(Indent, level))
}

// padToComment keeps a comment in its column if the author lined it up, and there is room.
func (p *printer) padToComment(gap string, comment lexer.Token) {
	used := width(p.String()[p.lineStart:])
	p.commentWas, p.commentIs = p.columnOf(comment), used+1
	if gap != "" && gap != " " {
		p.commentIs = max(p.commentIs, p.commentWas)
	}
	p.WriteString(strings.Repeat(" ", p.commentIs-used))
}

func (p *printer) columnOf(t lexer.Token) int {
	before := p.text[:t.At.Start]
	return width(before[strings.LastIndexByte(before, '\n')+1:])
}

// width counts columns, with tab stops where the original's editor has them.
func width(line string) (columns int) {
	const tabStop = 8
	for piece := range strings.SplitAfterSeq(line, "\t") {
		bare, hasTab := strings.CutSuffix(piece, "\t")
		if columns += utf8.RuneCountInString(bare); hasTab {
			columns += tabStop - columns%tabStop
		}
	}
	return columns
}
