// Bench measures a turing binary, and prints each figure beside its target.
//
//	go run ./bench [-turing bin/turing] [-runs 5] [GROUP…]
//
// The groups are lua, everyday, startup, check, memory, processes, race and allocation.
// Whatever is compared runs in turns, and the figure is a median, so that a
// change in the machine's load falls on both sides. Every run's output is checked.
// The exit status is 1 if a target is missed.
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"slices"
)

// bench is what the measurements share.
type bench struct {
	turing   string // the binary
	programs string // this folder
	scratch  string // the working folder of every run
	runs     int
	report   io.Writer
	missed   int
}

type group struct {
	name    string
	measure func(*bench) error
}

func groups() []group {
	// Allocation comes last: it grows this process, and Linux counts that in a child's peak memory.
	return []group{
		{"lua", (*bench).againstLua}, {"everyday", (*bench).everyday}, {"startup", (*bench).startUp},
		{"check", (*bench).checking}, {"memory", (*bench).array},
		{"processes", (*bench).processes}, {"race", (*bench).race}, {"allocation", (*bench).allocation},
	}
}

func main() {
	log.SetFlags(0)
	b := &bench{report: os.Stdout}
	flag.StringVar(&b.turing, "turing", "bin/turing", "the binary to measure")
	flag.StringVar(&b.programs, "programs", "bench", "the folder of benchmarks")
	flag.IntVar(&b.runs, "runs", 5, "how many runs make a median")
	flag.Parse()
	if err := b.measure(flag.Args()); err != nil {
		log.Fatal("bench: ", err)
	}
}

func (b *bench) measure(wanted []string) (err error) {
	for _, name := range wanted {
		if !slices.ContainsFunc(groups(), func(g group) bool { return g.name == name }) {
			return fmt.Errorf("there is no group %q", name)
		}
	}
	if b.runs < 1 {
		return fmt.Errorf("a median needs at least one run, not %d", b.runs)
	}
	for _, path := range []*string{&b.turing, &b.programs} {
		if *path, err = filepath.Abs(*path); err != nil {
			return err
		}
	}
	if b.scratch, err = os.MkdirTemp("", "turing-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch) //nolint:errcheck // it is a temporary folder
	for _, g := range groups() {
		if len(wanted) == 0 || slices.Contains(wanted, g.name) {
			fmt.Fprintln(b.report, g.name)
			if err := g.measure(b); err != nil {
				return err
			}
		}
	}
	if b.missed > 0 {
		return fmt.Errorf("targets missed: %d", b.missed)
	}
	return nil
}

// note prints a figure that has no target of its own.
func (b *bench) note(what string, figure float64, detail string) {
	fmt.Fprintf(b.report, "  %-44s %9.2f  %-20s %s\n", what, figure, "", detail)
}

// target prints a figure beside the most that it should be.
func (b *bench) target(what string, figure, most float64, detail string) {
	verdict := "ok"
	if !(figure <= most) { // a figure that is not a number is a miss too
		verdict = "MISSED"
		b.missed++
	}
	fmt.Fprintf(b.report, "  %-44s %9.2f  at most %-5g %-6s %s\n", what, figure, most, verdict, detail)
}
