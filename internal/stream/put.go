package stream

import (
	"io"
	"strconv"
	"unicode/utf8"

	"turing/internal/excp"
	"turing/internal/numeral"
)

// MaxWidth is the most columns that a width may ask for, and that a number may fill.
const MaxWidth = 255

// PutText writes chars, with blanks after them to fill width.
func (s *Stream) PutText(chars []byte, width int64) error {
	if uint64(width) > MaxWidth {
		return badWidth("width", width)
	}
	if !s.writing {
		if err := s.turnToWriting(); err != nil {
			return err
		}
	}
	var high byte
	for _, char := range chars {
		high |= char
	}
	if high < utf8.RuneSelf && len(s.held) == 0 {
		s.out = append(s.out, chars...)
	} else {
		s.widen(chars)
	}
	if width > int64(len(chars)) {
		s.writeHeld()
		s.out = numeral.AppendRepeated(s.out, ' ', int(width)-len(chars))
	}
	return s.flushIfFull()
}

// PutString is PutText for the name of a boolean or enumerated value.
func (s *Stream) PutString(chars string, width int64) error {
	var room [64]byte
	return s.PutText(append(room[:0], chars...), width)
}

// PutChar is PutText for one character.
func (s *Stream) PutChar(char byte, width int64) error { return s.PutText([]byte{char}, width) }

// PutNewline ends the line.
func (s *Stream) PutNewline() error {
	if err := s.begin(0); err != nil {
		return err
	}
	s.out = append(s.out, '\n')
	return s.flushIfFull()
}

// PutInt writes n at the right of width columns.
func (s *Stream) PutInt(n, width int64) error {
	if err := s.begin(width); err != nil {
		return err
	}
	return s.putNumeral(strconv.AppendInt(s.out, n, 10), width)
}

// PutReal writes r : width.
func (s *Stream) PutReal(r float64, width int64) error {
	if err := s.begin(width); err != nil {
		return err
	}
	return s.putNumeral(numeral.AppendReal(s.out, r), width)
}

// PutFixed writes r : width : fractionWidth.
func (s *Stream) PutFixed(r float64, width, fractionWidth int64) error {
	if uint64(fractionWidth) > MaxWidth {
		return badWidth("fraction width", fractionWidth)
	}
	if err := s.begin(width); err != nil {
		return err
	}
	return s.putNumeral(numeral.AppendFixed(s.out, r, int(fractionWidth)), width)
}

// PutExponent writes r : width : fractionWidth : exponentWidth.
func (s *Stream) PutExponent(r float64, width, fractionWidth, exponentWidth int64) error {
	if uint64(fractionWidth) > MaxWidth {
		return badWidth("fraction width", fractionWidth)
	}
	if uint64(exponentWidth) > MaxWidth {
		return badWidth("exponent width", exponentWidth)
	}
	if err := s.begin(width); err != nil {
		return err
	}
	return s.putNumeral(numeral.AppendExponent(s.out, r, int(fractionWidth), int(exponentWidth)), width)
}

// Write writes raw bytes: all of them, unless there is an error.
func (s *Stream) Write(data []byte) (n int, err error) {
	for err = s.begin(0); err == nil && n < len(data); {
		size := min(len(data)-n, bufferSize)
		s.out = append(s.out, data[n:n+size]...)
		if err = s.flushIfFull(); err == nil {
			n += size
		}
	}
	return n, err
}

// FlushAt makes the stream send its output on once count bytes are waiting, or
// sooner. At 0, each item is sent as it is put.
func (s *Stream) FlushAt(count int64) { s.threshold = int(min(count, bufferSize)) }

// Flush sends buffered output on, except for the start of a foreign character.
func (s *Stream) Flush() error {
	if len(s.out) == 0 {
		return nil
	}
	out := s.out
	s.out = out[:0]
	s.midLine = out[len(out)-1] != '\n'
	n, err := s.sink.Write(out)
	s.offset += int64(n)
	if err != nil && s.file != nil {
		return s.failure("write to", err)
	}
	return err
}

// Finish sends on all that has been put.
func (s *Stream) Finish() error {
	s.writeHeld()
	return s.Flush()
}

// MidLine reports whether the output so far ends in an unfinished line.
func (s *Stream) MidLine() bool {
	if len(s.out) > 0 && len(s.held) == 0 {
		return s.out[len(s.out)-1] != '\n'
	}
	return s.midLine || len(s.held) > 0
}

// StartLine records that something outside the stream has ended the line.
func (s *Stream) StartLine() { s.midLine = false }

// begin readies the stream for an item that is all ASCII.
func (s *Stream) begin(width int64) error {
	if uint64(width) <= MaxWidth && s.writing && len(s.held) == 0 {
		return nil
	}
	return s.beginSlowly(width)
}

func (s *Stream) beginSlowly(width int64) error {
	if uint64(width) > MaxWidth {
		return badWidth("width", width)
	}
	if !s.writing {
		return s.turnToWriting()
	}
	s.writeHeld()
	return nil
}

func (s *Stream) turnToWriting() error {
	if s.closed {
		return s.closedError()
	}
	if len(s.in) > 0 {
		if err := s.seek(s.Tell(), io.SeekStart); err != nil {
			return err
		}
	}
	s.writing = true
	return nil
}

// putNumeral accepts the numeral that has been appended to s.out.
func (s *Stream) putNumeral(out []byte, width int64) error {
	if size := len(out) - len(s.out); size > MaxWidth {
		return excp.New(excp.PutItemTooBig, "this number needs %d columns, but one item of a put may fill at most %d",
			size, MaxWidth)
	}
	s.out = numeral.PadLeft(out, len(s.out), int(width))
	return s.flushIfFull()
}

func (s *Stream) flushIfFull() error {
	if len(s.out) < s.threshold {
		return nil
	}
	return s.Flush()
}

// widen writes chars as UTF-8. It holds back any at the end that could begin a foreign character.
func (s *Stream) widen(chars []byte) {
	var rest []byte
	s.held = append(s.held, chars...)
	s.out, rest = s.foreign.Append(s.out, s.held, false)
	s.held = append(s.held[:0], rest...)
}

// writeHeld gives up waiting for the rest of a foreign character.
func (s *Stream) writeHeld() {
	if len(s.held) > 0 {
		s.out, _ = s.foreign.Append(s.out, s.held, true)
		s.held = s.held[:0]
	}
}

func badWidth(kind string, width int64) error {
	if width < 0 {
		return negativeWidth(kind, width)
	}
	return excp.New(excp.PutItemTooBig,
		"the %s is %d, but one item of a put may fill at most %d columns", kind, width, MaxWidth)
}

func negativeWidth(kind string, width int64) error {
	return excp.New(excp.NegativeFieldWidthSpecified, "the %s is %d, but it must not be negative", kind, width)
}
