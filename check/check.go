// Package check decides whether a Turing program is correct, and turns its
// syntax tree into the checked tree that the interpreter runs.
//
// Turing declares every name before its use, so one pass in source order does
// nearly everything: it resolves names, gives each expression a type, folds
// constants and builds the checked tree as it goes. Only the rules that follow
// calls wait until the end, when the call graph is whole.
//
// A mistake is reported once. Whatever is wrong gets the type types.Invalid,
// which fits everywhere and is never mentioned in a message. What the original
// Turing only warns about, such as a missing import, is a warning here too.
package check

import (
	"context"
	"errors"

	"turing/check/internal/strict"
	"turing/internal/ir"
	"turing/internal/quota"
	"turing/source"
)

// Program is a checked program. It never changes, so any number of runs can share it.
type Program = ir.Program

// Config says how to check a program.
type Config struct {
	// Loader finds included files and imported units. With none, a program is one file.
	Loader source.Loader
	// Strict also demands that, on any schedule, the program has no data race
	// and cannot deadlock on entering monitors.
	Strict bool
	// Layout is the layout of binary files, which sizeof and type cheats follow too.
	Layout Layout
	// Names, if not nil, is filled in, even if the program has errors.
	Names *Names
	// Completion, if not nil, is answered, even if the program has errors. It needs Names. The bodies of other
	// subprograms are then left unchecked, so all else that the check gives is partial.
	Completion *Completion
}

// Layout is a version of the layout of values in binary files.
type Layout = ir.Layout

// The layouts. They differ in the sizes of sets, packed types and string constants.
const (
	DefaultLayout = ir.DefaultLayout // Layout2, but a read fails if the file's length fits only Layout1
	Layout1       = ir.Layout1       // that of this implementation's first release
	Layout2       = ir.Layout2       // that of the original Turing
)

// File parses and checks a main program, or a unit, with the units that it imports.
// The diagnostics are in source order. If any is an error, the program is nil.
func File(file *source.File, config Config) (*Program, []source.Diagnostic) {
	program, diagnostics, err := FileContext(context.Background(), file, config)
	if stop, ok := errors.AsType[*quota.Error](err); ok {
		return nil, []source.Diagnostic{stop.Diagnostic}
	}
	return program, diagnostics
}

// FileContext is like File, but gives up with an error once ctx is done or the program needs too much memory.
func FileContext(ctx context.Context, file *source.File, config Config) (
	program *Program, diagnostics []source.Diagnostic, err error,
) {
	c := newChecker(config.Loader)
	c.meter = quota.Of(ctx)
	if config.Names != nil {
		c.names, c.completion, c.parsed = newNameRecorder(), config.Completion, map[*source.File]parsedFile{}
	}
	err = c.meter.Run(func() {
		if program, diagnostics = c.file(file, config); config.Names != nil {
			*config.Names = c.namesIn(file, config)
		}
	})
	return program, diagnostics, err
}

// namesIn is the record for a file that has been checked. If some of it could not be parsed, it is checked again
// with the parser's guesses, which would have made for misleading diagnostics.
func (c *checker) namesIn(file *source.File, config Config) Names {
	if !c.sawBad {
		return c.recordedNames()
	}
	again := newChecker(config.Loader)
	again.meter, again.names, again.salvaging = c.meter, newNameRecorder(), true
	again.completion, again.files, again.parsed = c.completion, c.files, c.parsed
	again.file(file, config)
	return again.recordedNames()
}

func (c *checker) file(file *source.File, config Config) (*Program, []source.Diagnostic) {
	c.layout.Layout1 = config.Layout == Layout1
	c.begin(file)
	c.program.Layout = config.Layout
	tree, syntax := c.parse(file)
	c.syntax = syntax
	if tree != nil {
		c.mainProgram(tree)
	}
	program, diagnostics := c.finish()
	if program != nil && config.Strict {
		diagnostics = c.inSourceOrder(append(diagnostics, strict.Check(program, c.meter)...))
		if source.HasErrors(diagnostics) {
			program = nil
		}
	}
	return program, diagnostics
}
