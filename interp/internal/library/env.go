package library

import (
	"context"
	"encoding/binary"
	"errors"
	"hash"
	"io"
	"math/rand/v2"
	"time"

	"turing/internal/charset"
	"turing/internal/files"
	"turing/internal/host"
	"turing/internal/host/plain"
	"turing/internal/probe"
	"turing/internal/stream"
	"turing/runtime"
	"turing/source"
)

// Errors that end a run, quietly and with success.
var (
	ErrExit       = errors.New("the program called Sys.Exit")
	ErrClosedPipe = probe.ErrClosedPipe
)

// Config is what a run is given. By default it has no input, and discards output.
type Config struct {
	Kernel  *runtime.Kernel // needed by the routines whose Effect is Kernel, and to wait for typing
	Context context.Context // ends a wait for input, with its Err
	Stdin   io.Reader
	Stdout  io.Writer
	Stderr  io.Writer
	Connect host.Connector // for Stdin and Stdout; nil takes neither for a terminal
	Args    []string       // the program's name, then its arguments
	Sources []string       // the program's texts, for the characters of other scripts in them

	Files           files.FS // needed by open, File and Dir
	KeepFiles       bool     // changes to files succeed, but only in memory
	PressesKeys     bool     // as in probe.Hooks
	CopiesText      bool     // likewise
	HideEnvironment bool
	MaxOutput       int64 // bytes of Stdout and Stderr together; 0 for no limit

	Seeded bool
	Seed   uint64
	Clock  host.Clock // nil for the computer's

	// Charge is told when the library takes memory for the program, or gives it
	// back (a negative count). Its error refuses the growth. It may be nil.
	Charge func(bytes int64) error

	Caller Caller // needed once there is a window
	// Searching is set in a search of schedules. A routine must then not go on to use the library's state after a wait.
	Searching bool
	// SkipsPixels leaves out the drawing of shapes and pictures, for a run in which nothing could see them.
	SkipsPixels bool
}

// Caller is the process that is calling the library.
type Caller interface {
	Local() *Local
	// Where is the place of the call.
	Where() source.Span
	// Spend counts work as steps, so that time slices and limits allow for it.
	Spend(steps int64)
	// Warn tells the user of a mistake at the call, which does not end the run.
	Warn(message string)
}

// Env is all that one run of a program can change through the library. Only the
// running process may use it.
type Env struct {
	config  Config
	foreign charset.Repertoire

	standard *console
	windows  *windows       // nil unless the program runs in a window
	stderr   *stream.Stream // made when needed
	written  int64          // bytes, toward Config.MaxOutput
	start    time.Time

	files    files.FS
	slots    []slot // stream n is at n-1
	failures failedOpens
	listings []*listing

	last        lastError
	random      randomness
	maps        hashMaps
	lastDelay   time.Duration
	locks       lockAccount
	standIn     standIn
	lateFailure error  // from a flush that could not report it
	hashed      []byte // room for Hash
}

// NewEnv starts a run. It must be closed, however the run ends.
func NewEnv(config Config) *Env {
	if config.Context == nil {
		config.Context = context.Background()
	}
	if config.Stdout == nil {
		config.Stdout = io.Discard
	}
	if config.Stderr == nil {
		config.Stderr = io.Discard
	}
	if config.Connect == nil {
		config.Connect = plain.Connect
	}
	if config.Clock == nil {
		config.Clock = host.SystemClock{}
	}
	if !config.Seeded {
		config.Seed = rand.Uint64()
	}
	e := &Env{config: config, start: config.Clock.Now()}
	e.files = config.Files.Until(func() context.Context { return e.config.Context })
	if len(config.Args) > 0 {
		e.files = e.files.Beside(config.Args[0])
	}
	if config.KeepFiles {
		e.files = e.files.Overlay(config.Charge)
	}
	for _, text := range config.Sources {
		e.AddSource(text)
	}
	e.random.seed(config.Seed)
	e.standard = e.newConsole(config.Connect(config.Stdin, config.Stdout))
	return e
}

// AddSource adds to Config.Sources.
func (e *Env) AddSource(text string) { e.foreign.AddSource(text) }

// Cancelled is the error of Config.Context, once that is done.
func (e *Env) Cancelled() error { return e.config.Context.Err() }

// SetContext replaces Config.Context.
func (e *Env) SetContext(ctx context.Context) { e.config.Context = ctx }

// Flush writes out everything that has been put, on every stream.
func (e *Env) Flush() error {
	if err := e.standard.show(); err != nil {
		return err
	}
	return e.flushFiles()
}

// MidLine reports whether the standard output ends in an unfinished line.
func (e *Env) MidLine() bool { return e.standard.out.MidLine() }

// SetTypedAhead lets a host that reads the terminal itself hand back what it read
// too early. Each call of next gives at most one line, or "". Other input ignores it.
func (e *Env) SetTypedAhead(next func() string) {
	if e.standard.keys != nil {
		e.standard.keys.Ahead = next
	}
}

// Suspend flushes all output and gives the terminal back as it was found, without
// keys that were typed but not read. Files stay open, and the run may go on.
// If MidLine is true after it, the host is expected to end the line, and to call StartLine.
func (e *Env) Suspend() error {
	err := firstOf(e.takeLateFailure(), e.standard.out.Finish())
	if e.stderr != nil {
		err = firstOf(err, e.stderr.Finish())
	}
	err = firstOf(err, e.flushFiles())
	return firstOf(err, e.standard.restore())
}

// StartLine records that the host has ended the output's line.
func (e *Env) StartLine() { e.standard.out.StartLine() }

// Close flushes and closes every stream, and restores the terminal. It does all of
// that whatever fails, and gives the first failure.
func (e *Env) Close() error {
	err := e.Suspend()
	if e.windows != nil {
		e.finishWindows()
	}
	for i := range e.slots {
		if s := &e.slots[i]; s.isOpen() {
			err = firstOf(err, s.close())
		}
	}
	return err
}

// firstOf prefers any real failure to a closed pipe, which would hide it.
func firstOf(first, second error) error {
	if first == nil || second != nil && errors.Is(first, ErrClosedPipe) {
		return second
	}
	return first
}

// Hash writes to h all that decides what the library will do next. What the
// program has already put on the standard streams is left out.
func (e *Env) Hash(h hash.Hash) {
	state := e.hashed[:0]
	add := func(numbers ...int64) {
		for _, n := range numbers {
			state = binary.AppendVarint(state, n)
		}
	}
	addText := func(text string) {
		add(int64(len(text)))
		state = append(state, text...)
	}
	e.random.hash(add)
	add(int64(e.maps.digest()), int64(e.last.number))
	addText(e.last.message)
	for _, c := range e.consoles() {
		text, back := c.screen.Colours()
		rows, columns := c.screen.Size()
		add(int64(text), int64(back), int64(rows), int64(columns))
	}
	if e.windows != nil {
		e.windows.hash(add)
	}
	add(int64(len(e.listings)), int64(len(e.slots)), int64(len(e.failures.byNumber)))
	for _, l := range e.listings {
		add(truth(l != nil))
		if l != nil {
			addText(l.folder)
			add(int64(len(l.names)))
		}
	}
	for _, s := range e.slots {
		add(int64(s.access), truth(s.isOpen()))
		addText(s.path)
	}
	for _, failure := range e.failures.byNumber {
		addText(failure.name)
	}
	h.Write(state)
	e.hashed = state
	e.standard.in.Hash(h)
	for _, s := range e.slots {
		if s.stream != nil {
			s.stream.Hash(h)
		}
	}
	e.files.Hash(h)
}

// HashCursor adds to Hash for a program with a routine that reads the Cursor.
func (e *Env) HashCursor(h hash.Hash) {
	e.flushQuietly()
	for _, c := range e.consoles() {
		row, column := c.screen.Cursor()
		h.Write(binary.AppendVarint(binary.AppendVarint(e.hashed[:0], int64(row)), int64(column)))
	}
}

// HashClock adds to Hash for a program whose course depends on the Clock.
func (e *Env) HashClock(h hash.Hash) {
	h.Write(binary.AppendVarint(binary.AppendVarint(e.hashed[:0], int64(e.config.Kernel.Clock())), int64(e.lastDelay)))
}

func (e *Env) charge(bytes int64) error {
	if e.config.Charge == nil {
		return nil
	}
	if err := e.config.Charge(bytes); bytes > 0 {
		return err
	}
	return nil
}
