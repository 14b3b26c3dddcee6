// Package golden runs Turing programs and compares what they print with files
// of expected output. It serves `turing test`, `turing mark` and the project's own suite.
//
// A test is NAME.t with NAME.in, its input, NAME.out, its exact output, and
// NAME.err, words from the report of a program that is meant to fail; and for a
// window, NAME.events, its keys and mouse, and NAME.png, its last picture. What is
// expected never comes from the program itself, which may be a stranger's. For
// that reason too, each run is limited, reads only below its own folder, cannot see what is
// expected, and keeps its changes to files in memory, so runs can share a folder and a Go process.
// Rand and the clock are fixed, so that a result repeats.
package golden

import (
	"context"
	"io"
	"iter"
	"sync"
	"sync/atomic"
	"time"

	"turing/internal/graphics"
	"turing/internal/host"
	"turing/interp"
)

// Case is one program to test.
type Case struct {
	Program string
	// Stem is the path of its other files, without their endings.
	Stem string
	// Skip, if not empty, is why the file is no test.
	Skip string
	// Unreadable, if not empty, says that Program is a folder which could not be searched, and why.
	Unreadable string
	// Files, if not nil, are all that the program can read, in place of its folder. Nothing is then written beside it.
	Files host.FileSystem
	// Model, if not nil, takes the place of NAME.out and NAME.png.
	Model *Model

	// Execute, if not nil, replaces the run in this Go process, and the runs under seeds.
	Execute func(ctx context.Context, input io.Reader) Outcome
	// Judge, if not nil, replaces NAME.err: it says what is wrong with a run, or
	// nothing. The case then needs no NAME.out, and an update creates none.
	Judge func(Outcome) string
	// Alike, if not nil, says whether a picture is near enough to NAME.png, which is then never updated.
	Alike func(wanted, drawn *graphics.Bitmap) bool
}

// Options say how to run tests.
type Options struct {
	// Update rewrites NAME.out, and NAME.png if there is a window, for each program that ends as it should.
	Update bool
	// Compare says how near the output must be.
	Compare Comparison
	// PressKeys stands in for a user who would "press any key" after the input has run out.
	PressKeys bool
	// Seeds is how many other schedules must give the same result.
	Seeds int
	Jobs  int
	// Layout is the layout of binary files, as in interp.Options.
	Layout interp.Layout

	// The limits of each run; the first includes compiling. Zero means what it does in interp.Config.
	Timeout                        time.Duration
	MaxSteps, MaxMemory, MaxOutput int64
}

func (o *Options) withTimeout(ctx context.Context) (context.Context, context.CancelFunc) {
	if o.Timeout == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, o.Timeout)
}

// Verdict is what came of a case.
type Verdict uint8

// The verdicts.
const (
	Passed  Verdict = iota
	Updated         // passed, once its files had been written
	Failed
	Skipped
	Unfinished // the context ended first
)

// Result is the verdict on a case, with its grounds.
type Result struct {
	Program string
	Verdict Verdict
	Reason  string // one line
	Detail  string // whole lines: a diff or a diagnostic
	// Contrast is a PNG file that shows how a window differs, for a case with Files.
	Contrast []byte
}

// Run tests cases, several at a time, and gives one result for each, in order.
func Run(ctx context.Context, cases []Case, options Options) iter.Seq[Result] {
	return func(yield func(Result) bool) {
		ctx, cancel := context.WithCancel(ctx)
		var workers sync.WaitGroup
		defer workers.Wait()
		defer cancel()

		results := make([]chan Result, len(cases))
		for i := range results {
			results[i] = make(chan Result, 1)
		}
		var taken atomic.Int64
		for range min(max(options.Jobs, 1), len(cases)) {
			workers.Go(func() {
				for i := taken.Add(1) - 1; i < int64(len(cases)); i = taken.Add(1) - 1 {
					results[i] <- cases[i].Test(ctx, options)
				}
			})
		}
		for _, result := range results {
			if !yield(<-result) {
				return
			}
		}
	}
}
