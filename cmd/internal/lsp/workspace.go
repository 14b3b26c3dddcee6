package lsp

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"turing/check"
	"turing/internal/files"
	"turing/internal/host"
	"turing/internal/loader"
	"turing/internal/quota"
	"turing/source"
)

// The limits on one check, so that no file can take the server away for long.
const (
	checkTime   = 10 * time.Second
	checkMemory = 1 << 30
)

// workspace is the open documents, over the disk. It implements source.Loader.
type workspace struct {
	ctx     context.Context
	disk    host.FileSystem // may be nil
	folders []string
	open    map[string]*document // by path

	neighbours neighbours
	// These last until anything changes.
	saved    *loader.Loader
	analyses map[*source.File]*analysis // by main file
}

func newWorkspace(ctx context.Context, disk host.FileSystem) *workspace {
	w := &workspace{ctx: ctx, disk: disk, open: map[string]*document{}}
	w.forget()
	return w
}

func (w *workspace) forget() {
	if w.analyses = map[*source.File]*analysis{}; w.disk != nil {
		w.saved = loader.New(files.New(w.disk, ""))
	}
}

// Load finds a name as the disk's loader does, but among the open documents too, which may never have been saved.
func (w *workspace) Load(from *source.File, name string) (*source.File, error) {
	path := name
	if from != nil && !filepath.IsAbs(name) {
		path = filepath.Join(filepath.Dir(from.Name), strings.ReplaceAll(name, `\`, "/"))
	}
	if d := w.open[path]; d != nil {
		return d.file, nil
	}
	var err error = &loader.Error{Path: name, Cause: fs.ErrNotExist}
	if strings.HasPrefix(name, "%") {
		err = &loader.Error{Path: name, Cause: source.ErrSystemFolder}
	} else if w.saved != nil {
		var file *source.File
		if file, err = w.saved.Load(from, name); err == nil {
			return w.asEdited(file), nil
		}
	}
	for _, ending := range append([]string{""}, loader.Endings[:]...) {
		for other, d := range w.open {
			if strings.EqualFold(other, path+ending) && (from == nil || other != from.Name) {
				return d.file, nil
			}
		}
	}
	return nil, err
}

// asEdited is the editor's text for a file on the disk, which may ignore the letter case of its name.
func (w *workspace) asEdited(saved *source.File) *source.File {
	for path, d := range w.open {
		if !strings.EqualFold(path, filepath.Clean(saved.Name)) {
			continue
		}
		opened, errOpened := w.disk.Stat(path)
		found, errFound := w.disk.Stat(saved.Name)
		if errOpened == nil && errFound == nil && os.SameFile(opened, found) {
			return d.file
		}
	}
	return saved
}

// fileAt is the file that a request is about. It need not be open.
func (w *workspace) fileAt(id identifier) (*source.File, error) {
	path, _ := pathOf(id.URI)
	file, err := w.Load(nil, path)
	if err != nil {
		return nil, refusal("%v", err)
	}
	return file, nil
}

func (w *workspace) locationOf(span source.Span) location {
	if d := w.open[span.File.Name]; d != nil {
		return location{d.uri, extentOf(span)}
	}
	return location{uriOf(span.File.Name), extentOf(span)}
}

// analysis is what the checker makes of one program.
type analysis struct {
	names       check.Names
	diagnostics []source.Diagnostic
}

// analyse checks the program that a file is part of.
func (w *workspace) analyse(file *source.File) *analysis { return w.analyseMain(w.mainOf(file)) }

func (w *workspace) analyseMain(main *source.File) *analysis {
	if w.analyses[main] == nil {
		w.analyses[main] = w.check(main, w, nil)
	}
	return w.analyses[main]
}

func (w *workspace) check(main *source.File, sources source.Loader, completion *check.Completion) *analysis {
	ctx, cancel := context.WithTimeout(w.ctx, checkTime)
	defer cancel()
	a := &analysis{}
	config := check.Config{Loader: sources, Names: &a.names, Completion: completion}
	var err error
	if _, a.diagnostics, err = check.FileContext(quota.New(ctx, checkMemory).Context(), main, config); err != nil {
		a.diagnostics = []source.Diagnostic{{Span: source.Span{File: main}, Message: err.Error()}}
	}
	return a
}

// checkAsIf checks the program of a file as it would be if some files had other texts.
func (w *workspace) checkAsIf(main *source.File, other substitutes, completion *check.Completion) *analysis {
	return w.check(other.of(main), substituting{w, other}, completion)
}

// substitutes are files by their paths.
type substitutes map[string]*source.File

func (s substitutes) of(file *source.File) *source.File {
	if file != nil && s[file.Name] != nil {
		return s[file.Name]
	}
	return file
}

type substituting struct {
	source.Loader
	substitutes
}

func (s substituting) Load(from *source.File, name string) (*source.File, error) {
	file, err := s.Loader.Load(from, name)
	return s.of(file), err
}
