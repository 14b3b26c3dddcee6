package repl

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"turing/internal/host"
	"turing/internal/host/terminal"
)

const (
	ctrlC = 3
	ctrlD = 4
	del   = 0x7F

	// A terminal that is asked to puts marks around pasted text.
	markPastes   = "\x1b[?2004h"
	unmarkPastes = "\x1b[?2004l"
	pasteStart   = "\x1b[200~"
	pasteEnd     = "\x1b[201~"

	// How long a silence ends a run of lines, and a paste whose end mark is lost.
	burstGap = 20 * time.Millisecond
	pasteGap = 2 * time.Second
)

// keys are what was typed, up to a key that can end a line.
type keys struct {
	line
	end   byte // '\n', ctrlC or ctrlD; 0 if there is more to come
	burst bool // it came with other lines, faster than anyone types
}

// isText reports whether the keys need no editing.
func (k keys) isText() bool {
	return !strings.ContainsFunc(k.text, func(r rune) bool {
		isControl := r < ' ' || r == del
		return isControl && (r != '\t' || !k.isPasted())
	})
}

func (k keys) isPasted() bool { return k.pasted || k.burst }

// typing is all that has come from the terminal, and has yet to be used.
type typing struct {
	file    *os.File
	pipe    host.Input
	queue   []keys
	held    []byte // may be the start of a mark or of a key's sequence
	pasting bool
	afterCR bool
}

func newTyping(file *os.File) *typing { return &typing{file: file, pipe: terminal.NewInput(file)} }

func (t *typing) pop() keys {
	first := t.queue[0]
	t.queue = t.queue[1:]
	return first
}

// await adds what is typed next, with all that follows it without a gap. Its
// error is the context's, or io.EOF if the terminal sent the end of input or has gone.
func (t *typing) await(ctx context.Context) error {
	first := len(t.queue)
	if first > 0 && t.queue[first-1].end == 0 {
		first--
	}
	err := t.receive(ctx)
	for err == nil && (t.pasting || len(t.held) > 0 || len(t.queue) > first+1) {
		gap := burstGap
		if t.pasting {
			gap = pasteGap
		}
		soon, cancel := context.WithTimeout(ctx, gap)
		err = t.receive(soon)
		cancel()
		if errors.Is(err, context.DeadlineExceeded) {
			t.add(t.held)
			t.held, t.pasting, err = nil, false, nil
			break
		}
	}
	if len(t.queue) > first+1 {
		for i := range t.queue[first:] {
			t.queue[first+i].burst = true
		}
	}
	return err
}

// collect adds what has been typed already.
func (t *typing) collect(ctx context.Context) {
	for t.pipe.Ready() {
		if err := t.await(ctx); err != nil {
			if errors.Is(err, io.EOF) {
				t.add([]byte{ctrlD})
			}
			return
		}
	}
}

func (t *typing) receive(ctx context.Context) error {
	if err := t.pipe.Wait(ctx); err != nil {
		return err
	}
	var room [4096]byte
	n, err := t.pipe.Read(room[:])
	t.decode(room[:n])
	if err != nil {
		t.pipe = terminal.NewInput(t.file) // a terminal can be read past its end
		return io.EOF
	}
	return nil
}

// decode takes the marks out of what the terminal sent.
func (t *typing) decode(sent []byte) {
	sent, t.held = append(t.held, sent...), nil
	for {
		start := bytes.IndexByte(sent, escape)
		if start < 0 {
			t.add(sent)
			return
		}
		t.add(sent[:start])
		sent = sent[start:]
		switch mark := string(sent[:min(len(sent), len(pasteStart))]); {
		case mark == pasteStart || mark == pasteEnd:
			t.pasting, sent = mark == pasteStart, sent[len(mark):]
		case isUnfinishedKey(string(sent[:min(len(sent), longestKey)])) && len(sent) < longestKey:
			t.held = sent
			return
		default:
			t.add(sent[:1])
			sent = sent[1:]
		}
	}
}

func (t *typing) add(sent []byte) {
	var text []byte
	for _, key := range sent {
		afterCR := t.afterCR
		t.afterCR = key == '\r'
		switch {
		case key == '\n' && afterCR:
		case key == '\n' || key == '\r':
			t.extend(text, '\n')
			text = text[:0]
		case t.pasting && (key < ' ' && key != '\t' || key == del): // a paste is text, and presses no keys
		case key == ctrlC:
			t.extend(text, ctrlC)
			text = text[:0]
		case key == ctrlD || key == 0 && len(text) == 0: // Linux keeps an unread Ctrl-D as 0
			t.extend(text, ctrlD)
			text = text[:0]
		default:
			text = append(text, key)
		}
	}
	if len(text) > 0 {
		t.extend(text, 0)
	}
}

func (t *typing) extend(text []byte, end byte) {
	if len(t.queue) == 0 || t.queue[len(t.queue)-1].end != 0 {
		t.queue = append(t.queue, keys{})
	}
	last := &t.queue[len(t.queue)-1]
	last.text += string(text)
	last.end = end
	last.pasted = last.pasted || t.pasting
}

// takeCtrlC reports whether Ctrl-C has been typed. As the terminal would, it drops what came before.
func (t *typing) takeCtrlC() bool {
	i := slices.IndexFunc(t.queue, func(k keys) bool { return k.end == ctrlC })
	t.queue = t.queue[i+1:]
	return i >= 0
}

// answer takes the next line for a get, unless it is more program. Empty lines go with whatever follows them.
func (t *typing) answer(isCode func(text string) bool) string {
	i := slices.IndexFunc(t.queue, func(k keys) bool { return strings.TrimSpace(k.text) != "" || k.end != '\n' })
	switch {
	case len(t.queue) == 0:
		return ""
	case i < 0 && t.queue[0].pasted: // the empty lines that end a paste
		return ""
	case i >= 0 && isCode(t.queue[i].text):
		return ""
	}
	next := t.pop()
	if next.end == 0 {
		return next.text
	}
	return next.text + string(rune(next.end))
}
