// Package interp runs Turing programs, and is the API for embedding them:
// [Compile] a program once, then [Program.Run] it as often as you like, at the
// same time if you like.
//
// By default a program can read and change whatever files the host can. For one that is
// not trusted, set [Options.FS] and [Options.Sandbox], the limits in [Config], and a deadline.
// [Procedure] and [Function] let it call the host.
package interp

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"path/filepath"

	"turing/check"
	"turing/internal/files"
	"turing/internal/host"
	"turing/internal/host/disk"
	"turing/internal/ir"
	"turing/internal/loader"
	"turing/internal/predefined"
	"turing/internal/quota"
	"turing/interp/internal/engine"
	"turing/interp/internal/isolate"
	"turing/interp/internal/library"
	"turing/source"
)

// Program is a checked program. It never changes, so runs can share it.
type Program struct {
	tree      *ir.Program
	externals library.Externals
	fsys      fs.FS           // nil for the disk
	confined  host.FileSystem // if not nil, a tool's own sandbox
	folder    string
	sandbox   bool
	warnings  []source.Diagnostic
}

// Options say how to compile a program.
type Options struct {
	// Source, if not nil, is the program's text, and its file is not read.
	Source []byte
	// FS, if not nil, takes the place of the disk: for the program, its includes and units, and the
	// files that it opens. Its root is the working folder, and nothing in it can be changed.
	FS fs.FS
	// Sandbox lets the program, with its includes and units, read only below its own folder. It can
	// change no file, and sees no environment. The folder is that of the path given to Compile, even
	// with a Source: for a bare file name and no FS, it is the host's whole working folder.
	Sandbox bool
	// Strict also demands Concurrent Pascal's guarantees: no data race, and no deadlock on entering monitors.
	Strict bool
	// Routines are the host's own, which the program may import.
	Routines []Routine
	// Layout is the layout of the program's binary files: 1 for files that the first release wrote with sets,
	// packed types or string constants in them, or 2 for the original Turing's. The default, 0, is as 2, but
	// a read fails if the length of its file fits only layout 1.
	Layout Layout
	// MaxMemory limits what compiling may use, in bytes. Zero means 4 GiB, and less than 32 MiB means 32 MiB.
	MaxMemory int64
}

// Layout is a version of the layout of values in binary files.
type Layout = check.Layout

// Compile reads and checks the program in the named file. Its error is a *CompileError.
func Compile(path string, options Options) (*Program, error) {
	return CompileContext(context.Background(), path, options)
}

// CompileContext is like Compile, but gives up once ctx is done.
func CompileContext(ctx context.Context, path string, options Options) (*Program, error) {
	return compile(ctx, path, options, nil)
}

func compile(ctx context.Context, path string, options Options, confined host.FileSystem) (*Program, error) {
	externals, err := declare(options.Routines)
	if err != nil {
		return nil, rejection(err)
	}
	program := &Program{
		externals: externals, fsys: options.FS, confined: confined,
		folder: filepath.Dir(path), sandbox: options.Sandbox,
	}
	var guard isolate.Guard
	failure := program.check(ctx, path, options, &guard)
	if crash := guard.Panic(); crash != nil {
		failure = rejection(crash)
		failure.cause = publicPanic(crash)
	}
	if failure != nil {
		return nil, failure
	}
	return program, nil
}

// check loads and checks the program, and keeps its tree and warnings.
func (p *Program) check(ctx context.Context, path string, options Options, guard *isolate.Guard) *CompileError {
	sources := hostLoader{loader.New(p.files("", guard)), p.externals}
	var file *source.File
	var err error
	if options.Source != nil {
		file = source.NewFile(path, options.Source)
	} else if file, err = sources.Load(nil, path); err != nil {
		return rejection(err)
	}
	ctx = quota.New(ctx, options.MaxMemory).Context()
	config := check.Config{Loader: sources, Strict: options.Strict, Layout: options.Layout}
	p.tree, p.warnings, err = check.FileContext(ctx, file, config)
	if stop, ok := errors.AsType[*quota.Error](err); ok {
		fault := Fault(engine.Stopped(stop).Fault)
		return &CompileError{Diagnostics: []source.Diagnostic{stop.Diagnostic}, Fault: fault, cause: stop.Cause}
	}
	if p.tree == nil {
		return &CompileError{Diagnostics: p.warnings}
	}
	return nil
}

// hostLoader finds the host's modules as well as files.
type hostLoader struct {
	source.Loader
	externals library.Externals
}

// Module implements predefined.Provider.
func (l hostLoader) Module(name string) *predefined.Module { return l.externals.Modules[name] }

// files is the file system of a run whose working folder is dir.
func (p *Program) files(dir string, guard *isolate.Guard) files.FS {
	switch {
	case p.confined != nil:
		return files.New(p.confined, p.folder)
	case p.fsys != nil && p.sandbox:
		return files.New(guard.FileSystem(p.fsys, p.folder), p.folder)
	case p.fsys != nil:
		return files.New(guard.FileSystem(p.fsys, "."), dir)
	case p.sandbox:
		return files.New(disk.Sandbox(p.folder), p.folder)
	}
	return files.New(disk.FS{}, dir)
}

// Warnings are the diagnostics that did not stop the program from compiling.
func (p *Program) Warnings() []source.Diagnostic { return p.warnings }

// Windowed reports whether the program names a routine that needs a window.
// [Program.Run] shows none: it copies the text that is put there to [Config.Stdout].
func (p *Program) Windowed() bool { return p.tree.Windowed }

// Run compiles and runs the program whose text is given. It has no sandbox and no limit
// but the context, so it is only for programs that are trusted.
func Run(ctx context.Context, text string, stdin io.Reader, stdout io.Writer) error {
	program, err := CompileContext(ctx, "program.t", Options{Source: append([]byte{}, text...)})
	if stopped, ok := errors.AsType[*CompileError](err); ok && ctx.Err() != nil && stopped.Fault != 0 {
		// A caller expects the same kind of error whenever the context ends.
		return &RunError{Fault: stopped.Fault, Diagnostic: stopped.Diagnostics[0], cause: stopped.cause}
	}
	if err != nil {
		return err
	}
	return program.Run(ctx, Config{Stdin: stdin, Stdout: stdout})
}
