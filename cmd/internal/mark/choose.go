package mark

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"turing/cmd/internal/golden"
	"turing/internal/charset"
	"turing/internal/english"
	"turing/internal/files"
	"turing/internal/spelling"
	"turing/source"
)

// withoutProgramEnding drops .t, with any .txt that an editor has added to it.
func withoutProgramEnding(name string) string {
	bare := name
	if ending(bare) == ".txt" {
		bare = stem(bare)
	}
	if ending(bare) != ".t" && ending(bare) != ".tur" {
		return name
	}
	return withoutProgramEnding(stem(bare))
}

func isNamedAsProgram(name string) bool { return withoutProgramEnding(name) != name }

func (f file) isNamedAsProgram() bool { return isNamedAsProgram(f.name) }

// read gives the text of a file that is small enough to be a program, and is not binary.
func (f file) read() (text string, err error) {
	if f.info.Size() > source.MaxSize {
		return "", files.ErrTooLarge
	}
	data, err := os.ReadFile(f.path)
	if err != nil {
		return "", files.Cause(err)
	}
	if text = charset.Decode(data); strings.Contains(text, "\x00") || bytes.HasPrefix(data, []byte("%PDF-")) {
		return "", errNotText
	}
	return text, nil
}

var errNotText = errors.New("it is not plain text")

// choose finds a student's program, or the problem.
func (m *marking) choose(ctx context.Context, s *Student) {
	if s.Problem != "" {
		return
	}
	candidates := m.nearest(distinct(m.programs(ctx, s)))
	switch {
	case len(candidates) == 0:
		s.Problem = m.whyNoProgram(ctx, s)
		return
	case len(candidates) > 1:
		s.Problem = "it holds several programs, " + namesOf(candidates)
		if m.Name == "" {
			s.Problem += "; --name says which to mark"
		} else {
			s.Problem += fmt.Sprintf(", which are equally near to \"%s\"", m.Name)
		}
		return
	}
	program := candidates[0]
	if _, err := program.read(); err != nil {
		s.Problem = fmt.Sprintf("%s cannot be read: %v", program.name, err)
		return
	}
	s.Program, s.view = program.path, newView(program.path, s.own, m.data)
	s.parts = golden.Scan(ctx, s.Program, s.view, m.Options).Included
	s.Warnings, _ = golden.Review(ctx, s.Program, s.view, m.Options)
}

func namesOf(list []file) string {
	const most = 4
	return english.List(list, most, func(f file) string { return filepath.ToSlash(f.name) })
}

// programs lists the files that could be run: those with a program's ending if there are any, or else other
// text that compiles, or else the only file that may be meant as a program.
func (m *marking) programs(ctx context.Context, s *Student) []file {
	var named, others []file
	for _, f := range s.own {
		if f.isNamedAsProgram() {
			named = append(named, f)
		} else if _, err := f.read(); err == nil && !isPart(f.name) && !isResult(f.name) {
			others = append(others, f)
		}
	}
	if named = m.withoutParts(ctx, s, named); len(named) > 0 {
		return named
	}
	others = m.withoutParts(ctx, s, others)
	if len(s.own) == 1 && len(others) == 1 && (ending(others[0].name) == ".txt" || ending(others[0].name) == "") {
		return others
	}
	return slices.DeleteFunc(others, func(f file) bool {
		_, compiles := golden.Review(ctx, f.path, newView(f.path, s.own, m.data), m.Options)
		return !compiles
	})
}

func isPart(name string) bool { return slices.Contains([]string{".tu", ".ti", ".inc"}, ending(name)) }

// withoutParts drops units, empty files, and files that another includes.
func (m *marking) withoutParts(ctx context.Context, s *Student, list []file) []file {
	dropped := map[string]bool{}
	for _, f := range list {
		outline := golden.Scan(ctx, f.path, newView(f.path, s.own, m.data), m.Options)
		if outline.IsUnit || outline.IsBlank {
			dropped[golden.FullPath(f.path)] = true
		}
		for _, included := range outline.Included {
			dropped[golden.FullPath(included)] = true
		}
	}
	return slices.DeleteFunc(list, func(f file) bool { return dropped[golden.FullPath(f.path)] })
}

// distinct keeps one of each set of copies, the one with the shortest name.
func distinct(list []file) []file {
	slices.SortStableFunc(list, func(a, b file) int { return cmp.Compare(len(a.name), len(b.name)) })
	seen := map[string]bool{}
	return slices.DeleteFunc(list, func(f file) bool {
		text, err := f.read()
		isCopy := err == nil && seen[text]
		seen[text] = true
		return isCopy
	})
}

// nearest keeps the files whose names are nearest to the one that was asked for.
func (m *marking) nearest(list []file) []file {
	if m.Name == "" || len(list) == 0 {
		return list
	}
	wanted := plainName(m.Name)
	distance := func(f file) int {
		const unrelated = 1000 // any name that holds the wanted one is nearer than any that does not
		name := plainName(f.name)
		if strings.Contains(name, wanted) {
			return len(name) - len(wanted)
		}
		return unrelated + spelling.Distance(name, wanted)
	}
	least := distance(slices.MinFunc(list, func(a, b file) int { return distance(a) - distance(b) }))
	return slices.DeleteFunc(list, func(f file) bool { return distance(f) > least })
}

// plainName is the letters and digits of a program's name.
func plainName(path string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, withoutProgramEnding(filepath.Base(path)))
}

func (m *marking) whyNoProgram(ctx context.Context, s *Student) string {
	if len(s.own) == 0 {
		return "it is empty"
	}
	for _, f := range s.own {
		_, err := f.read()
		switch {
		case slices.Contains([]string{".zip", ".rar", ".7z", ".gz"}, ending(f.name)):
			return f.name + " is an archive, which must be unpacked first"
		case err != nil && len(s.own) == 1:
			return fmt.Sprintf("%s cannot be read: %v", f.name, err)
		case err == nil && (f.isNamedAsProgram() || len(s.own) == 1):
			if golden.Scan(ctx, f.path, newView(f.path, s.own, nil), m.Options).IsBlank {
				return f.name + " is empty, or has only comments"
			}
		}
	}
	return "it holds no program, only " + namesOf(s.own)
}
