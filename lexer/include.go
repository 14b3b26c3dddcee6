package lexer

import (
	"errors"

	"turing/internal/charset"
	"turing/source"
)

var errNoLoader = errors.New("this program has no files to include")

// include reads the file name after the keyword at start, and scans that file.
func (s *scanner) include(start int) {
	keywordEnd := s.offset
	if s.skipSeparators(); s.peek(0) != '"' {
		s.Partial = true
		s.report(source.Diagnostic{
			Span:    source.Span{File: s.file, Start: int32(start), End: int32(keywordEnd)},
			Message: "expected a file name in double quotes after `include`",
			Help:    "write it like `include \"shapes.t\"`"})
		if s.lineStart <= start {
			s.skipLine()
		}
		return
	}
	start = s.offset
	if s.skipQuoted() != String {
		s.Partial = true
		return
	}
	at := s.since(start)
	file, err := s.load(charset.Display(Token{Text: at.Text(), lockNames: s.lockNames}.Chars()))
	if err != nil {
		s.Partial = true
		s.fail(start, "cannot include this file: "+err.Error(), "")
		return
	}

	s.includeChain = append(s.includeChain, at)
	included := s.scan(file, at)
	s.includeChain = s.includeChain[:len(s.includeChain)-1]

	p := s.output
	p.includes = append(p.includes, inclusion{len(p.tokens), at, included})
	p.totalTokens += included.totalTokens
	p.totalBytes += included.totalBytes
	p.includeDepth = max(p.includeDepth, included.includeDepth+1)
	if !s.atLineStart {
		s.atLineStart, s.lineStart = true, s.offset
	}
}

// load asks the loader once for each name, since finding a file can mean listing folders.
func (s *scanner) load(name string) (*source.File, error) {
	if s.loader == nil {
		return nil, errNoLoader
	}
	if file := s.loaded[name]; file != nil {
		return file, nil
	}
	file, err := s.loader.Load(s.file, name)
	if err != nil {
		return nil, err
	}
	if s.loaded == nil {
		s.loaded = map[string]*source.File{}
	}
	s.loaded[name] = file
	return file, nil
}
