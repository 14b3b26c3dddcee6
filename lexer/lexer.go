// Package lexer turns source text into tokens.
//
// It is written by hand, because a lexer made of regular expressions cost as much
// as all the rest of parsing, and could not explain a mistake. It settles
// everything that lies below the grammar: comments, include and #if are gone from
// its output, and each word and symbol has one spelling, so that proc arrives as
// procedure, & as and, and endif as end if. Where it reports a mistake whose
// meaning is plain, such as == or curly quotes, it gives the tokens that were meant.
// [Verbatim] is the mode that settles nothing, for editors.
//
// Each file is scanned once however often it is included, and the whole is
// measured before it is put together. So includes that multiply cost nothing to refuse.
package lexer

import (
	"context"
	"fmt"
	"slices"

	"turing/internal/quota"
	"turing/source"
)

const (
	maxNesting   = quota.MaxNesting // of includes, and of parentheses
	maxOperators = 1 << 18          // of arithmetic, in one expression
	maxProblems  = 100              // errors that end the scan, and warnings that are kept

	tokenBytes = 40 // the size of a Token
)

// Stream is the tokens of a file, with those of its includes in their places.
type Stream struct {
	Tokens      []Token // the last, and only the last, is an EOF
	Diagnostics []source.Diagnostic
	Partial     bool // an error left some of the program out
	Unfinished  bool // the text ends inside a comment or an #if; the last diagnostic says which
}

// Scan reads file, using loader for its includes. With a nil loader, an include is an error.
func Scan(file *source.File, loader source.Loader) *Stream {
	return newLexer(loader).stream(file)
}

// ScanContext is like Scan, but gives up with an error once ctx is done, or the tokens need too much memory.
func ScanContext(ctx context.Context, file *source.File, loader source.Loader) (stream *Stream, err error) {
	l := newLexer(loader)
	l.meter = quota.Of(ctx)
	err = l.meter.Run(func() { stream = l.stream(file) })
	return stream, err
}

func newLexer(loader source.Loader) *lexer {
	return &lexer{loader: loader, scanned: map[*source.File]*scannedFile{}}
}

func (l *lexer) stream(file *source.File) *Stream {
	end := int32(min(len(file.Text), source.MaxSize))
	eof := Token{Kind: EOF, At: source.Span{File: file, Start: end, End: end}, StartsLine: true}

	main := l.scan(file, source.Span{File: file})
	switch {
	case l.abandoned:
		l.Partial = true
	case len(main.includes) == 0:
		l.Tokens = main.tokens
	default:
		l.meter.Charge(main.largestInclude(), int64(main.totalTokens)*tokenBytes)
		l.Tokens = main.expand(make([]Token, 0, main.totalTokens+1), l.meter)
	}
	stream := l.Stream // a copy, so that it does not keep each file's own tokens alive
	stream.Tokens = append(stream.Tokens, eof)
	return &stream
}

// lexer is what the scanners of one program share.
type lexer struct {
	Stream
	loader           source.Loader
	meter            *quota.Meter
	scanned          map[*source.File]*scannedFile
	includeChain     []source.Span // the include lines that led to the file being scanned
	size             int           // of the text so far, counting a file each time that it is included
	errors, warnings int
	abandoned        bool
	verbatim         bool
	sawLock          bool // the name Lock has been met
	lockNames        bool // and it imported the built-in module
}

// scannedFile is the tokens of one file, and the places where others go between them.
type scannedFile struct {
	tokens   []Token
	includes []inclusion
	// With the includes, and theirs:
	totalTokens, totalBytes, includeDepth int
	finished                              bool
}

type inclusion struct {
	before int // the index of the token that follows it
	at     source.Span
	*scannedFile
}

// largestInclude is the place of the include that brings in the most tokens.
func (p *scannedFile) largestInclude() source.Span {
	return slices.MaxFunc(p.includes, func(a, b inclusion) int { return a.totalTokens - b.totalTokens }).at
}

func (p *scannedFile) expand(tokens []Token, meter *quota.Meter) []Token {
	next := 0
	for _, included := range p.includes {
		meter.Poll(included.at)
		tokens = included.expand(append(tokens, p.tokens[next:included.before]...), meter)
		next = included.before
	}
	return append(tokens, p.tokens[next:]...)
}

// scan gives the tokens of file, which is named at from.
func (l *lexer) scan(file *source.File, from source.Span) *scannedFile {
	p, seen := l.scanned[file]
	if !seen {
		p = &scannedFile{totalBytes: len(file.Text)}
		l.scanned[file] = p
		if refusal, found := notPlainText(file); found {
			l.abandon(refusal)
		}
	}
	l.size += p.totalBytes
	switch {
	case seen && !p.finished:
		l.abandon(l.cycle(file, from))
	case l.size > source.MaxSize:
		l.abandon(source.Diagnostic{Span: from,
			Message: fmt.Sprintf("the program, with its includes, is larger than the limit of %d MiB",
				source.MaxSize>>20)})
	case len(l.includeChain)+p.includeDepth > maxNesting:
		l.abandon(source.Diagnostic{Span: from,
			Message: fmt.Sprintf("includes are nested deeper than the limit of %d", maxNesting)})
	case !seen:
		l.meter.Charge(from, int64(len(file.Text)))
		s := scanner{lexer: l, output: p, file: file, text: file.Text, atLineStart: true}
		s.run()
		p.totalTokens += len(p.tokens)
		p.finished = true
	}
	return p
}

func (l *lexer) cycle(file *source.File, from source.Span) source.Diagnostic {
	d := source.Diagnostic{Span: from, Message: fmt.Sprintf("\"%s\" includes itself", file.Name),
		Help: "an include copies the file in, so this would never end"}
	first := slices.IndexFunc(l.includeChain, func(link source.Span) bool { return link.File == file })
	links := l.includeChain[first : len(l.includeChain)-1]
	for _, link := range links[:min(len(links), 5)] {
		d.Notes = append(d.Notes, source.Note{Span: link, Message: "by way of this include"})
	}
	return d
}

func (l *lexer) abandon(d source.Diagnostic) {
	if !l.abandoned {
		l.Diagnostics = append(l.Diagnostics, d)
	}
	l.abandoned = true
}

func (l *lexer) report(d source.Diagnostic) {
	if d.Severity == source.Warning {
		if l.warnings++; l.warnings > maxProblems {
			return
		}
	} else if l.errors++; l.errors > maxProblems && l.verbatim {
		return
	} else if l.errors >= maxProblems && !l.verbatim {
		l.abandon(d)
	}
	if !l.abandoned {
		l.Diagnostics = append(l.Diagnostics, d)
	}
}
