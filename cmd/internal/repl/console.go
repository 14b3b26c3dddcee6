package repl

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"reflect"
	"runtime"
	"strings"
	"sync/atomic"

	"github.com/peterh/liner"
	"golang.org/x/term"

	"turing/internal/host/terminal"
	"turing/internal/probe"
)

const (
	// feedsEditor says that liner reads bytes, and so can be given them through a
	// pipe. On Windows it reads the console's events itself.
	feedsEditor = runtime.GOOS != "windows"
	// minEditWidth is the least width in which liner will edit a line.
	minEditWidth = 20
)

// A console is an input that is a terminal.
//
// Left to itself, liner reads ahead into a buffer that nobody else can see, and takes
// a pasted tab for the Tab key. So the console reads the terminal, and feeds liner
// only the keys of one line. The rest stays in view, for the next prompt or for a get.
type console struct {
	ctx        context.Context
	screen     io.Writer
	interrupts <-chan os.Signal
	typing     *typing
	history    *history
	complete   completer
	entry      *entry      // being gathered, whose lines can be edited too
	pasting    atomic.Bool // the keys that liner was last given are pasted text
	wasPasted  bool        // the terminal marked some of the line
}

func newConsole(ctx context.Context, keyboard *os.File, config Config, history *history, entry *entry,
	complete completer) *console {
	c := &console{
		ctx: ctx, screen: config.Machine.Stdout, interrupts: config.Interrupts,
		typing: newTyping(keyboard), history: history, entry: entry, complete: complete,
	}
	if !terminal.IsTerminal(terminal.FileOf(c.screen)) {
		c.screen = config.Machine.Stderr
	}
	return c
}

func (c *console) canEdit() bool {
	if terminal.FileOf(c.screen) != os.Stdout || !liner.TerminalSupported() {
		return false
	}
	columns, _, err := term.GetSize(int(os.Stdout.Fd()))
	return err == nil && columns >= minEditWidth
}

func (c *console) read(prompt string) (next line, err error) {
	switch queue := c.typing.queue; {
	case !c.canEdit():
		next, err = c.readPlain(prompt)
	case len(queue) > 0 && queue[0].end == '\n' && queue[0].isText():
		next = c.typing.pop().line
		fmt.Fprintln(c.screen, prompt+expandTabs(next.text))
	default:
		next, err = c.edit()
	}
	if errors.Is(err, io.EOF) {
		fmt.Fprintln(c.screen)
	}
	return next, err
}

// readPlain leaves the editing to the terminal.
func (c *console) readPlain(prompt string) (line, error) {
	fmt.Fprint(c.screen, prompt)
	ctx, stop := untilSignal(c.ctx, c.interrupts)
	defer stop()
	for len(c.typing.queue) == 0 || c.typing.queue[0].end == 0 {
		if err := c.typing.await(ctx); errors.Is(err, context.Canceled) && c.ctx.Err() == nil {
			c.typing.queue = nil
			fmt.Fprintln(c.screen)
			return line{}, errCancelled
		} else if err != nil {
			c.typing.add([]byte{ctrlD})
		}
	}
	next := c.typing.pop()
	if next.end == ctrlD && next.text == "" {
		return line{}, io.EOF
	}
	return next.line, nil
}

// redirect makes liner take its keys from a reader, while it still sets the terminal's modes. It has no
// option for that, so this finds its buffered reader of os.Stdin, which has read nothing yet.
func redirect(editor *liner.State, keys io.Reader) error {
	field := reflect.ValueOf(editor).Elem().FieldByName("r")
	if !field.IsValid() || field.Type() != reflect.TypeFor[*bufio.Reader]() || field.IsNil() {
		return errors.New("this version of the line editor can't be given its keys")
	}
	(*bufio.Reader)(field.UnsafePointer()).Reset(keys)
	return nil
}

// pressTab is what liner calls for a tab: it indents, stands for itself, or completes.
func (c *console) pressTab(text string, position int) (head string, completions []string, tail string) {
	runes := []rune(text)
	head, tail = string(runes[:position]), string(runes[position:])
	current := unfold(head)
	current = current[strings.LastIndexByte(current, '\n')+1:]
	if !c.pasting.Load() && !isQuoted(current) {
		if word, candidates, ok := c.complete(current); ok {
			return strings.TrimSuffix(head, word), shortened(candidates), tail
		}
	}
	return head, []string{tabAfter(current)}, tail
}

func (c *console) ahead() iter.Seq[line] {
	return func(yield func(line) bool) {
		for _, next := range c.typing.queue {
			if !next.isText() || next.end == ctrlC || next.end == ctrlD || !yield(next.line) {
				return
			}
		}
	}
}

func (c *console) lend(streams probe.Streams, isCode func(string) bool) (context.Context, func()) {
	ctx, stop := untilSignal(c.ctx, c.interrupts)
	typedAhead := c.typing.takeCtrlC()
	if typedAhead {
		stop()
	}
	streams.SetTypedAhead(func() string { return c.typing.answer(isCode) })
	return ctx, func() {
		streams.SetTypedAhead(nil)
		if ctx.Err() != nil && !typedAhead {
			c.typing.queue = nil // as the terminal has dropped its own
		}
		stop()
	}
}
