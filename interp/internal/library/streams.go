package library

import (
	"errors"
	"fmt"
	"strconv"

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

// slot is what a positive stream number stands for: a file or a window.
type slot struct {
	stream  *stream.Stream // nil unless a file is open
	console *console
	access  Access // 0 if it has never been open
	path    string
}

func (s *slot) isOpen() bool { return s.stream != nil || s.console != nil }

func (s *slot) close() (err error) {
	if s.console != nil {
		err = s.console.out.Finish()
	} else {
		err = s.stream.Close()
	}
	s.stream, s.console = nil, nil
	return err
}

// slot finds a stream number's slot, making those up to it.
func (e *Env) slot(number int64) *slot {
	for int64(len(e.slots)) < number {
		e.slots = append(e.slots, slot{})
	}
	return &e.slots[number-1]
}

// freeNumber is the lowest stream number that a new stream can have, if there is one.
func (e *Env) freeNumber() (number int64, ok bool) {
	number = e.argumentCount() + 1
	for e.slot(number).isOpen() {
		number++
	}
	return number, number <= e.argumentCount()+maxStreams
}

func isStandard(number int64) bool { return StandardInput <= number && number <= StandardError }

func describeStandard(number int64) string {
	return fmt.Sprintf("stream %d, the standard %s", number, [...]string{"error output", "output", "input"}[-number])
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
	case isStandard(number):
		return nil, excp.New(excp.IoOnIncompatibleStream,
			"cannot use %s on %s", need.join(" or "), describeStandard(number))
	case number < 0:
		return nil, e.negativeStream("use", number)
	case number > max(int64(len(e.slots)), e.argumentCount()):
		return nil, neverOpened(number)
	}
	switch s := e.slot(number); {
	case s.console != nil && need&Put != 0:
		return s.console.out, nil
	case s.console != nil && need&Get != 0:
		return s.console.in, nil
	case s.isOpen():
		return nil, excp.New(excp.IoOnIncompatibleStream,
			"cannot use %s on %q, which was opened only for %s", need.join(" or "), s.path, s.access.join(", "))
	case s.access != 0:
		return nil, excp.New(excp.IoOnClosedStream, "stream %d (%q) has been closed", number, s.path)
	case number > e.argumentCount():
		return nil, neverOpened(number)
	}
	return e.openImplicitly(number, need)
}

func neverOpened(number int64) error {
	return excp.New(excp.IoOnUnopenedStream, "stream %d has not been opened", number)
}

func (e *Env) openImplicitly(number int64, need Access) (*stream.Stream, error) {
	access := input | Seek
	if need&output != 0 {
		access = output | Seek
	}
	opened, err := e.openAt(number, e.config.Args[number], access)
	if err == nil && opened < 0 {
		err = excp.New(excp.ImplicitOpenFailed,
			"stream %d is the program's argument %d, but %s", number, number, e.whyOpenFailed(e.failures.last))
	}
	return e.slot(number).stream, err
}

// Open opens a file, and gives its stream number; or a negative one, and a reason in Error.Last. The error
// is the context's, or is from writing out other files, which comes first so that this one is up to date.
func (e *Env) Open(name []byte, access Access) (int64, error) {
	number, ok := e.freeNumber()
	if !ok {
		return e.failOpen(e.foreign.Widen(name), errTooManyStreams), nil
	}
	return e.openAt(number, e.foreign.Widen(name), access)
}

// OpenArgument is Open for the file that a program argument names, or for a standard stream.
func (e *Env) OpenArgument(number int64, access Access) (int64, error) {
	switch {
	case isStandard(number):
		e.note(eNoError)
		return number, nil
	case number < 0 || number > e.argumentCount():
		e.note(eFsysFileNotFound)
		return e.failures.add(failedOpen{cause: fmt.Errorf("the program has no argument %d", number)}), nil
	case e.slot(number).isOpen():
		return 0, excp.New(excp.OpenOfOpenedStream, "argument %d (%q) is already open", number, e.config.Args[number])
	}
	return e.openAt(number, e.config.Args[number], access)
}

func (e *Env) openAt(number int64, name string, access Access) (int64, error) {
	if err := firstOf(e.Cancelled(), e.flushFiles()); err != nil {
		return 0, err
	}
	file, err := e.files.Open(name, access.flag())
	if files.IsCancellation(err) {
		return 0, files.Cause(err)
	} else if err != nil {
		return e.failOpen(name, err), nil
	}
	e.note(eNoError)
	opened := stream.NewFile(strconv.Quote(name), file, &e.foreign)
	if access&input == Read {
		opened.ExpectBytes()
	}
	*e.slot(number) = slot{stream: opened, access: access, path: name}
	return number, nil
}

// consoleAt is the console that a stream number stands for, or nil.
func (e *Env) consoleAt(number int64) *console {
	if number < 1 || number > int64(len(e.slots)) {
		return nil
	}
	return e.slot(number).console
}

// CloseStream is the close statement.
func (e *Env) CloseStream(number int64) error {
	switch {
	case isStandard(number):
		return excp.New(excp.CloseOfStandardStream, "cannot close %s", describeStandard(number))
	case number < 0:
		return e.negativeStream("close", number)
	case number > int64(len(e.slots)) || e.slot(number).access == 0:
		return excp.New(excp.CloseOfUnopenedStream, "cannot close stream %d, which has not been opened", number)
	case e.consoleAt(number) != nil:
		return excp.New(excp.IoOnIncompatibleStream, "stream %d is a window, which `Window.Close` closes", number)
	case !e.slot(number).isOpen():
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
