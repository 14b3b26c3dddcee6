// Package stream is one open Turing stream: the buffers, the formats of put and
// the scanner of get.
//
// Buffers hold the bytes as they are outside the program, and characters are
// converted one at a time on the way through, so that tell and seek are true byte
// offsets in any encoding. Runs of ASCII are copied whole. A stream is either
// reading or writing, and turns round by itself. Buffers start empty and grow with
// use, because a search of schedules makes a great many short runs.
//
// An *excp.Error from any method is the program's fault; any other error came
// from the stream's Source or sink, or says that the run has been cancelled.
package stream

import (
	"encoding/binary"
	"errors"
	"hash"
	"io"

	"turing/internal/charset"
	"turing/internal/excp"
	"turing/internal/files"
	"turing/internal/host"
)

const (
	firstBufferSize = 256
	bufferSize      = 32 << 10
)

// Source is where a standard input comes from.
type Source interface {
	// Wait returns when a Read is worth trying. Other processes may run meanwhile, and use the stream.
	Wait() error
	// Read may give nothing and no error, to be waited for again.
	io.Reader
}

// Stream is a standard stream or an open file.
type Stream struct {
	name    string // for messages: `the input`, `"marks.txt"`
	foreign *charset.Repertoire
	source  Source
	sink    io.Writer
	file    host.File
	closed  bool
	offset  int64 // in the file, of in[0] while reading and of out[0] while writing

	in        []byte
	at        int   // in[at:] is unread
	readError error // why the input stopped, if not at its end
	decoder
	raw     bool   // it is being read as bytes, not as text
	scratch []byte // the token that is being made into a number

	// For a hint: the last string that was read as one word had more after it on its line; and the last word was that.
	midLineAfterString, wordFollowsString bool

	layoutUsed bool // see FirstLayoutUse

	writing   bool
	out       []byte
	held      []byte // chars that may be the start of a foreign character
	threshold int    // the length at which out is sent to the sink
	midLine   bool   // what was last sent did not end a line
}

// NewInput makes a stream that reads source.
func NewInput(name string, source Source, foreign *charset.Repertoire) *Stream {
	return &Stream{name: name, source: source, foreign: foreign}
}

// NewOutput makes a stream that writes to sink.
func NewOutput(name string, sink io.Writer, foreign *charset.Repertoire) *Stream {
	return &Stream{name: name, sink: sink, foreign: foreign, writing: true, threshold: bufferSize}
}

// NewFile makes a stream that owns a file.
func NewFile(name string, file host.File, foreign *charset.Repertoire) *Stream {
	return &Stream{name: name, file: file, sink: file, foreign: foreign, threshold: bufferSize}
}

// Name is what messages call the stream.
func (s *Stream) Name() string { return s.name }

// Tell is the offset in bytes of what will next be read or written.
func (s *Stream) Tell() int64 {
	s.writeHeld()
	return s.offset + int64(s.at+len(s.out))
}

// SeekTo moves a file to an offset in bytes.
func (s *Stream) SeekTo(offset int64) error {
	if offset < 0 {
		return excp.New(excp.NegativeSeekPosition,
			"cannot seek to position %d of %s: the first position is 0", offset, s.name)
	}
	if !s.closed && s.offset <= offset && offset < s.offset+int64(len(s.in)) {
		s.at = int(offset - s.offset)
		s.restart()
		return nil
	}
	return s.seek(offset, io.SeekStart)
}

// SeekEnd moves a file to its end.
func (s *Stream) SeekEnd() error { return s.seek(0, io.SeekEnd) }

func (s *Stream) seek(offset int64, whence int) error {
	if s.closed {
		return s.closedError()
	}
	if err := s.Finish(); err != nil {
		return err
	}
	offset, err := s.file.Seek(offset, whence)
	if err != nil {
		return s.failure("seek in", err)
	}
	s.offset, s.in, s.at = offset, s.in[:0], 0
	s.restart()
	return nil
}

// Refresh forgets what has been read ahead in a file, which another stream may have changed.
func (s *Stream) Refresh() {
	if len(s.in) > 0 && s.part == 0 {
		_ = s.seek(s.Tell(), io.SeekStart) // what can't seek keeps its buffer
	}
}

// Close writes what is buffered and closes a file. A statement that is under way
// in another process finds the stream closed.
func (s *Stream) Close() error {
	err := s.Finish()
	if failed := s.file.Close(); err == nil && failed != nil {
		err = s.failure("write to", failed)
	}
	*s = Stream{name: s.name, closed: true}
	return err
}

// Hash writes the stream's position and unwritten output to h.
func (s *Stream) Hash(h hash.Hash) {
	var room [4 * binary.MaxVarintLen64]byte
	numbers := binary.AppendVarint(room[:0], s.offset+int64(s.at+len(s.out)))
	for _, n := range [...]int{s.part, len(s.out), len(s.held)} {
		numbers = binary.AppendVarint(numbers, int64(n))
	}
	h.Write(numbers)
	h.Write(s.out)
	h.Write(s.held)
}

// Buffered reports whether input has arrived that is yet to be read.
func (s *Stream) Buffered() bool { return s.at < len(s.in) }

// Discard drops the input that has arrived.
func (s *Stream) Discard() { s.at, s.part = len(s.in), 0 }

// ExpectBytes says that the input is not text, until it is next read as text.
func (s *Stream) ExpectBytes() {
	s.raw = true
	s.restart()
}

// Read fills data with raw bytes. If the stream ends first, it gives the number
// read and the exception ReadPastEof.
func (s *Stream) Read(data []byte) (n int, err error) {
	s.ExpectBytes()
	for n < len(data) && s.need(1) {
		copied := copy(data[n:], s.in[s.at:])
		s.at += copied
		n += copied
	}
	if n == len(data) {
		return n, nil
	}
	if err := s.takeReadError(); err != nil {
		return n, err
	}
	return n, excp.New(excp.ReadPastEof,
		"read past the end of %s: wanted %d bytes, but %d were left", s.name, len(data), n)
}

// need reports whether count bytes can be had, and makes them available at in[at:].
func (s *Stream) need(count int) bool { return len(s.in)-s.at >= count || s.fill(count) }

// fill reads until count bytes are unread, or the input stops. While it waits for a Source, another
// process may fill or drain the same buffer, so it looks at the buffer again after each wait.
func (s *Stream) fill(count int) bool {
	if s.closed {
		s.readError = s.closedError()
	} else if s.writing {
		s.readError, s.writing = s.Finish(), false
	}
	for s.readError == nil && len(s.in)-s.at < count {
		var reader io.Reader = s.file
		if s.source != nil {
			reader = s.source
			if err := s.source.Wait(); err != nil {
				s.readError = err
				break
			}
			if len(s.in)-s.at >= count {
				break
			}
		}
		s.makeRoom()
		n, err := reader.Read(s.in[len(s.in):cap(s.in)])
		s.in = s.in[:len(s.in)+n]
		s.legacyKnown = false
		if n == 0 && err != nil {
			if !errors.Is(err, io.EOF) {
				s.readError = s.failure("read", err)
			}
			break
		}
	}
	return len(s.in)-s.at >= count
}

// makeRoom drops what has been read, and enlarges a buffer that the last read filled.
func (s *Stream) makeRoom() {
	unread, buffer := s.in[s.at:], s.in[:0]
	if len(s.in) == cap(s.in) && cap(s.in) < bufferSize {
		buffer = make([]byte, 0, min(max(firstBufferSize, 4*cap(s.in)), bufferSize))
	}
	s.offset += int64(s.at)
	buffer = append(buffer, unread...)
	s.in, s.at = buffer, 0
}

func (s *Stream) takeReadError() error {
	err := s.readError
	s.readError = nil
	return err
}

func (s *Stream) closedError() error {
	return excp.New(excp.IoOnClosedStream, "%s has been closed", s.name)
}

func (s *Stream) failure(verb string, err error) error {
	if refusal, ok := errors.AsType[*excp.Error](err); ok { // the memory limit, for a file in memory
		return refusal
	}
	if files.IsCancellation(err) {
		return err
	}
	return excp.New(excp.SystemError, "cannot %s %s: %v", verb, s.name, files.Cause(err))
}
