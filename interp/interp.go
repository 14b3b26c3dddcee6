// Package interp runs Turing programs, and is the API for embedding them:
// [Compile] a program once, then [Program.Run] it as often as you like, at the
// same time if you like.
package interp

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"turing/check"
	"turing/internal/files"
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
	folder    string
	sandbox   bool
	warnings  []source.Diagnostic
}

// Options say how to compile a program.
type Options struct {
	// Source, if not nil, is the program's text, and its file is not read.
	Source []byte
	// Sandbox lets the program, with its includes and units, read only below its
	// own folder. It can change no file, and sees no environment.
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
	externals, err := declare(options.Routines)
	if err != nil {
		return nil, &CompileError{Diagnostics: []source.Diagnostic{{Message: err.Error()}}}
	}
	program := &Program{externals: externals, folder: filepath.Dir(path), sandbox: options.Sandbox}
	sources := hostLoader{loader.New(program.files("", &isolate.Guard{})), externals}
	var file *source.File
	if options.Source != nil {
		file = source.NewFile(path, options.Source)
	} else if loaded, err := sources.Load(nil, path); err == nil {
		file = loaded
	} else {
		return nil, &CompileError{Diagnostics: []source.Diagnostic{{Message: err.Error()}}}
	}
	ctx = quota.New(ctx, options.MaxMemory).Context()
	config := check.Config{Loader: sources, Strict: options.Strict, Layout: options.Layout}
	program.tree, program.warnings, err = check.FileContext(ctx, file, config)
	if stop, ok := errors.AsType[*quota.Error](err); ok {
		return nil, &CompileError{
			Diagnostics: []source.Diagnostic{stop.Diagnostic}, Fault: Fault(engine.Stopped(stop).Fault), cause: stop.Cause,
		}
	}
	if program.tree == nil {
		return nil, &CompileError{Diagnostics: program.warnings}
	}
	return program, nil
}

// hostLoader finds the host's modules as well as files.
type hostLoader struct {
	source.Loader
	externals library.Externals
}

// Module implements predefined.Provider.
func (l hostLoader) Module(name string) *predefined.Module { return l.externals.Modules[name] }

// files is the file system of a run whose working folder is dir.
func (p *Program) files(dir string, _ *isolate.Guard) files.FS {
	if p.sandbox {
		return files.New(disk.Sandbox(p.folder), p.folder)
	}
	return files.New(disk.FS{}, dir)
}

// Warnings are the diagnostics that did not stop the program from compiling.
func (p *Program) Warnings() []source.Diagnostic { return p.warnings }

// Run compiles and runs the program whose text is given. It has no sandbox and no limit
// but the context, so it is only for programs that are trusted.
func Run(ctx context.Context, text string, stdin io.Reader, stdout io.Writer) error {
	program, err := CompileContext(ctx, "program.t", Options{Source: append([]byte{}, text...)})
	if rejection, ok := errors.AsType[*CompileError](err); ok && ctx.Err() != nil && rejection.Fault != 0 {
		// A caller expects the same kind of error whenever the context ends.
		return &RunError{Fault: rejection.Fault, Diagnostic: rejection.Diagnostics[0], cause: rejection.cause}
	}
	if err != nil {
		return err
	}
	return program.Run(ctx, Config{Stdin: stdin, Stdout: stdout})
}

// CompileError says why a program was rejected.
type CompileError struct {
	Diagnostics []source.Diagnostic // errors and warnings, in source order
	// Fault is Limit or Cancelled if compiling was stopped, and 0 if the program is wrong.
	Fault Fault
	cause error
}

// Unwrap is the error of the context, if that was the cause.
func (e *CompileError) Unwrap() error { return e.cause }

func (e *CompileError) Error() string {
	var lines []string
	for _, d := range e.Diagnostics {
		if d.Severity != source.Warning {
			lines = append(lines, d.String())
		}
	}
	return strings.Join(lines, "\n")
}
