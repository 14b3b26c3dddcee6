// Package check decides whether a Turing program is correct.
package check

import (
	"turing/internal/ir"
	"turing/source"
)

// Program is a checked program, ready to run.
type Program = ir.Program

// Config says how to check a program.
type Config struct {
	// Loader finds included files and imported units.
	Loader source.Loader
	// Strict also demands that the program can have no data race, and no deadlock on entering monitors.
	Strict bool
}

// File parses and checks a main program and the units that it imports.
func File(file *source.File, _ Config) (*Program, []source.Diagnostic) {
	return nil, []source.Diagnostic{{Span: source.Span{File: file}, Message: "cannot check programs yet"}}
}
