package library

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strconv"
	"strings"

	"turing/internal/excp"
	"turing/internal/files"
	"turing/internal/predefined"
	"turing/internal/stream"
)

// The numbers of the standard streams. Each program argument is a stream too, of the same number.
const (
	StandardError  = 0
	StandardOutput = -1
	StandardInput  = predefined.StandardInput
)

// maxStreams bounds the open files, and so the memory of their buffers.
const maxStreams = 256

var errTooManyStreams = errors.New("too many streams are open")

// Access is a set of the capabilities that open lists.
type Access uint8

// The capabilities.
const (
	Get Access = 1 << iota
	Put
	Read
	Write
	Seek
	Mod

	input  = Get | Read
	output = Put | Write
)

func (a Access) join(separator string) string {
	var words []string
	for i, word := range [...]string{"get", "put", "read", "write", "seek", "mod"} {
		if a&(1<<i) != 0 {
			words = append(words, "`"+word+"`")
		}
	}
	return strings.Join(words, separator)
}

func (a Access) flag() int {
	if a&output == 0 {
		return os.O_RDONLY
	}
	flag := os.O_CREATE | os.O_WRONLY
	if a&input != 0 {
		flag = os.O_CREATE | os.O_RDWR
	}
	if a&Mod == 0 {
		flag |= os.O_TRUNC
	}
	return flag
}

// ParseMode reads the mode of the old form of open.
func ParseMode(mode []byte) (Access, error) {
	switch strings.ToLower(string(trim(mode))) {
	case "r":
		return Get, nil
	case "w":
		return Put, nil
	}
	return 0, excp.New(excp.IllegalOpenMode, `the mode of an open must be "r" or "w", not %s`, quote(mode))
}

// slot is what a positive stream number stands for.
type slot struct {
	stream *stream.Stream // nil unless it is open
	access Access         // 0 if it has never been open
	path   string
}

func (s *slot) close() error {
	err := s.stream.Close()
	s.stream = nil
	return err
}

// slot finds a stream number's slot, making those up to it.
func (e *Env) slot(number int64) *slot {
	for int64(len(e.slots)) < number {
		e.slots = append(e.slots, slot{})
	}
	return &e.slots[number-1]
}

// Stream finds the stream for a statement that needs one of some capabilities (tell needs Seek).
func (e *Env) Stream(number int64, need Access) (*stream.Stream, error) {
	if 0 < number && number <= int64(len(e.slots)) {
		if s := &e.slots[number-1]; s.stream != nil && s.access&need != 0 {
			return s.stream, nil
		}
	}
	switch {
	case number == StandardInput && need&input != 0:
		return e.Stdin(), nil
	case number == StandardOutput && need&output != 0:
		return e.Stdout(), nil
	case number == StandardError && need&output != 0:
		return e.errorStream(), nil
	case StandardInput <= number && number <= StandardError:
		return nil, excp.New(excp.IoOnIncompatibleStream, "cannot use %s on %s", need.join(" or "), e.describeStandard(number))
	case number < 0:
		return nil, excp.New(excp.IllegalStreamNumber, "%d is not the number of a stream", number)
	case number > max(int64(len(e.slots)), e.argumentCount()):
		return nil, excp.New(excp.IoOnUnopenedStream, "stream %d has not been opened", number)
	}
	switch s := e.slot(number); {
	case s.stream != nil:
		return nil, excp.New(excp.IoOnIncompatibleStream, "cannot use %s on %s, which was opened only for %s",
			need.join(" or "), s.stream.Name(), s.access.join(", "))
	case s.access != 0:
		return nil, excp.New(excp.IoOnClosedStream, "stream %d (%q) has been closed", number, s.path)
	}
	return e.openImplicitly(number, need)
}

func (e *Env) describeStandard(number int64) string {
	if number == StandardError && e.failedOpen.cause != nil {
		return "stream 0, the number that a failed open gives: " + e.whyOpenFailed()
	}
	return fmt.Sprintf("stream %d, the standard %s", number, [...]string{"error output", "output", "input"}[-number])
}

func (e *Env) openImplicitly(number int64, need Access) (*stream.Stream, error) {
	access := input | Seek
	if need&output != 0 {
		access = output | Seek
	}
	opened, err := e.openAt(number, e.config.Args[number], access)
	if err == nil && opened == 0 {
		err = excp.New(excp.ImplicitOpenFailed, "stream %d is the program's argument %d, but %s", number, number, e.whyOpenFailed())
	}
	return e.slot(number).stream, err
}

// Open opens a file, and gives its stream number, or 0 and a reason in Error.Last.
// The error is from writing out other files, which comes first so that this one is up to date.
func (e *Env) Open(name []byte, access Access) (int64, error) {
	number := e.argumentCount() + 1
	for e.slot(number).stream != nil {
		number++
	}
	if number > e.argumentCount()+maxStreams {
		return e.failOpen(e.foreign.Widen(name), errTooManyStreams), nil
	}
	return e.openAt(number, e.foreign.Widen(name), access)
}

// OpenArgument is Open for the file that a program argument names, or for a standard stream.
func (e *Env) OpenArgument(number int64, access Access) (int64, error) {
	switch {
	case StandardInput <= number && number <= StandardError:
		e.note(eNoError)
		return number, nil
	case number < 0 || number > e.argumentCount():
		e.note(eFsysFileNotFound)
		e.failedOpen = failedOpen{cause: fmt.Errorf("the program has no argument %d", number)}
		return 0, nil
	case e.slot(number).stream != nil:
		return 0, excp.New(excp.OpenOfOpenedStream, "argument %d (%q) is already open", number, e.config.Args[number])
	}
	return e.openAt(number, e.config.Args[number], access)
}

func (e *Env) openAt(number int64, name string, access Access) (int64, error) {
	if err := e.flushFiles(); err != nil {
		return 0, err
	}
	file, err := e.files.Open(name, access.flag())
	if err != nil {
		return e.failOpen(name, err), nil
	}
	e.note(eNoError)
	*e.slot(number) = slot{stream: stream.NewFile(strconv.Quote(name), file, &e.foreign), access: access, path: name}
	if access&input == Read {
		e.slot(number).stream.ExpectBytes()
	}
	return number, nil
}

// failedOpen is put into words only if a message needs it, since that may list folders.
type failedOpen struct {
	name  string
	cause error
}

// FailedOpen says why an open failed, if Error.Last still shows a failure. Otherwise it is empty.
func (e *Env) FailedOpen() string {
	if e.failedOpen.cause == nil || e.last.number == eNoError {
		return ""
	}
	return e.whyOpenFailed()
}

func (e *Env) whyOpenFailed() string {
	name, cause := e.failedOpen.name, e.failedOpen.cause
	switch {
	case errors.Is(cause, fs.ErrNotExist):
		return fmt.Sprintf("%q could not be opened (%s)%s", name, e.files.Absence(name), e.files.Hint(name))
	case name == "":
		return cause.Error()
	}
	return fmt.Sprintf("%q could not be opened (%v)", name, files.Cause(cause))
}

func (e *Env) failOpen(name string, err error) int64 {
	e.outcome(err)
	e.failedOpen = failedOpen{name, err}
	return 0
}

// CloseStream is the close statement.
func (e *Env) CloseStream(number int64) error {
	switch {
	case StandardInput <= number && number <= StandardError:
		return excp.New(excp.CloseOfStandardStream, "cannot close %s", e.describeStandard(number))
	case number < 0:
		return excp.New(excp.IllegalStreamNumber, "%d is not the number of a stream", number)
	case number > int64(len(e.slots)) || e.slot(number).access == 0:
		return excp.New(excp.CloseOfUnopenedStream, "cannot close stream %d, which has not been opened", number)
	case e.slot(number).stream == nil:
		return excp.New(excp.CloseOfClosedStream, "stream %d (%q) has already been closed", number, e.slot(number).path)
	}
	closing := e.slot(number)
	err := closing.close()
	for _, other := range e.slots {
		if closing.access&output != 0 && other.stream != nil && other.access&Seek != 0 {
			other.stream.Refresh()
		}
	}
	return err
}

func (e *Env) flushFiles() (err error) {
	for _, s := range e.slots {
		if s.stream != nil {
			err = firstOf(err, s.stream.Flush())
		}
	}
	return err
}

func streamBodies() bodies {
	return bodies{
		"FlushAll": func(c *Call) error { return c.Env.Flush() },
		"eof": func(c *Call) error {
			s, err := c.Env.Stream(c.Args[0].Int, input)
			if err != nil {
				return err
			}
			ended, err := s.EOF()
			c.Result.Int = truth(ended)
			return err
		},
		"Flush": func(c *Call) error {
			s, err := c.Env.Stream(c.Args[0].Int, input|output)
			if err != nil {
				return err
			}
			return s.Flush()
		},
	}
}
