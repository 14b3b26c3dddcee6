package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/peterh/liner"
	"golang.org/x/term"

	"turing/internal/charset"
	"turing/internal/host/terminal"
)

// edit reads a line. Liner edits one at a time, so the console draws the entry's other lines around it, and takes
// over whenever a key leaves the line. The terminal is in its own modes again on return.
func (c *console) edit() (line, error) {
	editor, finish := c.newEditor()
	defer finish()
	d := newDraft(c.entry.lines, c.history.entries)
	view := &draftView{screen: c.screen}
	view.above = view.rowsOf(d.lines[:d.row])
	c.wasPasted = false
	for moved := false; ; moved = true {
		text, m, err := c.editLine(editor, promptFor(d.row), d.lines[d.row])
		view.above += view.rowsOf([]string{text})
		switch {
		case errors.Is(err, liner.ErrPromptAborted), errors.Is(err, liner.ErrInternal):
			view.eraseBelow()
			return line{}, errCancelled
		case err != nil:
			view.eraseBelow()
			return line{}, io.EOF
		}
		if d.store(text); m != accept {
			d.move(m)
			view.drawAround(d)
			continue
		}
		if !c.wasPasted && !c.pasting.Load() {
			d.indent()
		}
		last := len(d.lines) - 1
		if moved || last > len(c.entry.lines) {
			view.drawAll(d.lines, 0)
			c.entry.revise(d.lines[:last])
		} else if d.lines[last] != text {
			view.above = view.rowsOf([]string{text})
			view.drawAll(d.lines, last)
		}
		return line{text: d.lines[last], pasted: c.wasPasted}, nil
	}
}

func (c *console) newEditor() (editor *liner.State, finish func()) {
	editor = liner.NewLiner()
	editor.SetCtrlCAborts(true)
	editor.SetMultiLineMode(true)
	editor.SetBeep(false)
	editor.SetTabCompletionStyle(liner.TabPrints)
	editor.SetWordCompleter(c.pressTab)
	for _, entry := range c.history.entries {
		editor.AppendHistory(fold(entry))
	}
	if !feedsEditor {
		return editor, func() { _ = editor.Close() } // it has no failure to report
	}
	fmt.Fprint(c.screen, markPastes)
	return editor, func() {
		fmt.Fprint(c.screen, unmarkPastes)
		_ = editor.Close()
		c.typing.collect(c.ctx) // what came in liner's modes would make no sense to a get
	}
}

// editLine has liner edit one line, until a key leaves it.
func (c *console) editLine(editor *liner.State, prompt, text string) (edited string, m move, err error) {
	if !feedsEditor {
		edited, err = promptWith(editor, prompt, text)
		return edited, accept, err
	}
	reader, writer := io.Pipe()
	if err := redirect(editor, reader); err != nil {
		return "", accept, err
	}
	ctx, cancel := context.WithCancel(c.ctx)
	left := make(chan move)
	go func() {
		m := c.feed(ctx, writer, text != "" && strings.TrimSpace(text) == "")
		_ = writer.Close() // a pipe has nothing to flush
		left <- m
	}()
	edited, err = promptWith(editor, prompt, text)
	cancel()
	_ = reader.Close()
	return edited, <-left, err
}

// feed gives liner the keys of one line, and says how the line was left.
func (c *console) feed(ctx context.Context, editor io.Writer, onlyIndented bool) move {
	const eraseLine = "\x15"
	interruptible, stop := untilSignal(ctx, c.interrupts)
	defer stop()
	for {
		if len(c.typing.queue) == 0 {
			if err := c.typing.await(interruptible); errors.Is(err, context.Canceled) && ctx.Err() == nil {
				c.typing.add([]byte{ctrlC})
			} else if err != nil {
				return accept
			}
			continue
		}
		next := c.typing.pop()
		c.pasting.Store(next.isPasted() || next.text == "" && c.pasting.Load())
		c.wasPasted = c.wasPasted || next.pasted
		text, m, rest := splitAtMove(next.text)
		if m != accept {
			if next.text = rest; rest != "" || next.end != 0 {
				c.typing.queue = append([]keys{next}, c.typing.queue...)
			}
			_, _ = io.WriteString(editor, text+"\n") // if liner has gone, its own error says why
			return m
		}
		// A paste has its own indentation, and Ctrl-D leaves only from an empty line.
		if onlyIndented && (next.isPasted() || text == "" && next.end == ctrlD) {
			text = eraseLine + text
		}
		if onlyIndented = false; next.end != 0 {
			text += string(rune(next.end))
		}
		if _, err := io.WriteString(editor, text); err != nil || next.end == '\n' || next.end == ctrlC {
			return accept
		}
	}
}

// draftView draws a draft, and knows where on the screen it begins.
type draftView struct {
	screen io.Writer
	above  int // rows between its first and the cursor's
}

func screenSize() (columns, rows int) {
	columns, rows, _ = term.GetSize(int(os.Stdout.Fd())) // canEdit has seen that this works
	return max(columns, minEditWidth), max(rows, 2)
}

// rowsOf counts as liner does, which gives the cursor a row of its own after one that is full.
func (v *draftView) rowsOf(lines []string) (rows int) {
	columns, _ := screenSize()
	for _, text := range lines {
		rows += (len(promptFor(0))+charset.Columns(text))/columns + 1
	}
	return rows
}

func (v *draftView) write(text string) {
	restore, ok := terminal.EnableEscapes(os.Stdout)
	defer restore()
	if ok {
		fmt.Fprint(v.screen, text)
	}
}

func (v *draftView) eraseBelow() { v.write("\x1b[J") }

func cursorUp(rows int) string {
	if rows == 0 {
		return ""
	}
	return fmt.Sprintf("\x1b[%dA", rows)
}

// replacement erases the draft, and draws its lines from first up to end. A blank fills the cursor's row.
func (v *draftView) replacement(lines []string, first, end int) string {
	text := "\r" + cursorUp(v.above) + "\x1b[J"
	for row := first; row < end; row++ {
		text += promptFor(row) + lines[row] + " \n"
	}
	return text
}

func (v *draftView) drawAll(lines []string, first int) {
	v.write(v.replacement(lines, first, len(lines)))
}

// drawAround draws as many lines as fit, and leaves the cursor at the start of the current one.
func (v *draftView) drawAround(d *draft) {
	_, height := screenSize()
	first, end := max(d.row-height, 0), min(d.row+height, len(d.lines))
	for end-first > 1 && v.rowsOf(d.lines[first:end]) >= height {
		if d.row-first > end-1-d.row {
			first++
		} else {
			end--
		}
	}
	v.write(v.replacement(d.lines, first, end) + cursorUp(v.rowsOf(d.lines[d.row:end])))
	v.above = v.rowsOf(d.lines[first:d.row])
}
