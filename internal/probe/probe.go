// Package probe is how this module's own tools reach inside a run: the search
// of schedules, the timeline, the test runner and the REPL. It is apart from
// package interp so that none of it becomes part of the public API.
package probe

import (
	"context"
	"errors"
	"hash/maphash"
	"io"

	"turing/internal/host/display"
	"turing/internal/ir"
	"turing/internal/stream"
	"turing/runtime"
	"turing/source"
)

// Mode is what must be known when a program's nodes are built.
type Mode struct {
	// Explore makes every access to shared data a point at which the schedule
	// can change, and lets the state of the run be hashed.
	Explore bool
	// Rules, with Explore, are those of a search. Without them a run goes as it did for the first release's tokens.
	Rules *Rules
	// Seed is for that hashing. Machines whose states are to be compared must share it.
	Seed maphash.Seed
	// Plain turns off every specialised node. It exists to test them.
	Plain bool
	// Context, if not nil, can stop the building. Each run then fails with the reason.
	Context context.Context
}

// Hooks attach a tool to one run. Each may be left out.
type Hooks struct {
	Chooser  runtime.Chooser
	Observer runtime.Observer
	// Uneventful is for runtime.Config.
	Uneventful func(runtime.OpKind, *runtime.Condition) bool
	Watcher    Watcher
	// Draw gives the value, counted from 0, for the access of kind Draw that the current process has just made.
	Draw func() int64
	// Noticed is told of what the current process does, under Mode.Rules.
	Noticed func(Notice)
	// Seed, if not nil, replaces the configured one.
	Seed *uint64
	// Repeatable makes Rand and the date the same in every run, whatever the seed of the schedule.
	Repeatable bool
	// KeepFiles lets changes to files succeed, but only in memory.
	KeepFiles bool
	// PressesKeys answers a few waits for a key with Enter, once the input has ended.
	PressesKeys bool
	Race        bool // for Mode.Explore, in place of the configured race detection
	Stdin       io.Reader
	Stdout      io.Writer
	Stderr      io.Writer
	// Unbuffered sends the text of each put to Stdout at once, while its process is still the current one.
	Unbuffered bool
	// Printed is given a copy of each item that is put to the standard output, as
	// UTF-8, while its process is the current one. Unlike Stdout, it leaves a terminal a terminal.
	Printed func(text []byte)
	// Display, if not nil, shows the run's windows, and gives it one even if it names no routine that needs one.
	Display display.Display
	// CopiesText sends what is put in a window to Stdout too, with the lines that are typed there.
	CopiesText bool
	// Warned is told of what does not end the run: a bad option of a window, or a deadlock of some processes.
	Warned func(source.Diagnostic)
	// CycleBegins is called by the replay of an endless fault, between two steps, where the part that repeats begins.
	CycleBegins func()
	// Drew is told of each random choice that a replay decides, while its process is the current one.
	Drew func(value string)
}

// Machine is a program built for running. It serves one run at a time, and any number in turn.
type Machine interface {
	// Run runs the program from the start. Its errors are those of interp.Program.Run.
	Run(ctx context.Context, hooks Hooks) error
	Inspector
	Describer
	Searchable

	// NameOf names what the access that the current process is making touches.
	NameOf(access Access) string
	// ValueOf spells the value that is now where an access was made. It is empty if that is not one variable.
	ValueOf(access Access) string
	// Entering spells the call, with its arguments, by which a process has just entered a monitor; "" if it came
	// another way.
	Entering(p *runtime.Process) (call string, at source.Span)
	// Sources are the program's files, the main one first.
	Sources() []*source.File
	// Race is the error for the accesses that two processes are approaching.
	Race(first, second *runtime.Process) error
}

// Inspector looks at the run that is under way.
type Inspector interface {
	Kernel() *runtime.Kernel
	// Where is the place at which a process last called the kernel or the library.
	Where(p *runtime.Process) source.Span
	// Stack is where a process is, and the last few calls that led there, innermost first.
	Stack(p *runtime.Process) []source.Note
}

// Kind is what an Access does.
type Kind uint8

// The kinds of access.
const (
	Read    Kind = iota
	Write        // also freeing
	Output       // a put to a standard stream
	World        // any other use of streams, files, Rand or the rest of the library's state
	Failure      // the process is about to end the run with an exception
	Exit         // the process is about to end the run without one
	Draw         // a random choice among Size values
)

// Access is one use of something that processes can share.
type Access struct {
	Kind Kind
	Site int // numbers the place in the program, from 0
	Span source.Span
	// Location and Size are the bytes read or written. A global has the same
	// Location in every run, and so does anything allocated in the same order.
	Location, Size uint64
	// Extent is how many bytes the access may really use. It is more than Size for a string.
	Extent uint64
	// Inert means that the value can change nothing but what is printed, and so is in no state.
	Inert bool
}

// Conflicts reports whether two accesses touch the same data, and one writes it.
func (a Access) Conflicts(b Access) bool {
	return a.Kind <= Write && b.Kind <= Write && (a.Kind == Write || b.Kind == Write) &&
		a.Location < b.Location+b.Size && b.Location < a.Location+a.Size
}

// Watcher sees the accesses of an explored run. Its methods are called on the goroutine of the current process.
type Watcher interface {
	// Approach is called before the Chooser is offered the runtime.OpAccess. The access stays valid until Make.
	Approach(access *Access)
	// Make is called just before the access happens.
	Make(access *Access)
}

// Session is a machine that runs one entry after another, for the REPL.
type Session interface {
	Inspector
	// Run runs an entry. If it does not complete, finished is how many of its top-level statements did.
	Run(ctx context.Context, entry *ir.Program) (outcome Outcome, finished int)
	// Advance lets simulated time pass.
	Advance(ctx context.Context, units int64) Outcome
	// Show gives the session a window, on a display, if it has none yet.
	Show(display.Display)
	// Processes gives the controls of the kernel's session.
	Processes() *runtime.Session
	Streams() Streams
	Close() error
}

// Streams are the standard streams of a Session, which the REPL shares with the program between entries.
type Streams interface {
	Stdin() *stream.Stream
	Stdout() *stream.Stream
	// AddSource makes the characters of other scripts in a text known to the streams.
	AddSource(text string)
	// SetTypedAhead hands back what the REPL read from a terminal too early: a line for each call of next, or "".
	SetTypedAhead(next func() string)
	// Flush writes out everything that has been put.
	Flush() error
	// Suspend also gives the terminal back as it was found. The session may go on.
	Suspend() error
	// MidLine reports whether the output ends in an unfinished line, and StartLine that the REPL has ended it.
	MidLine() bool
	StartLine()
}

// ErrClosedPipe ends a run quietly. Only a Session and its Streams report it.
var ErrClosedPipe = errors.New("nothing reads the output any more")

// Outcome is what came of an entry. Its errors are those of interp.Program.Run.
type Outcome struct {
	Err      error
	Failures []error // of other processes, each of which ended only itself
	Busy     bool    // processes could still run
}
