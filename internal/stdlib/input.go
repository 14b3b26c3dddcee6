package stdlib

import (
	"errors"
	"io"

	"turing/internal/excp"
	"turing/internal/host/terminal"
	"turing/internal/types"
)

func inputModule() *Module {
	return newModule("Input", "Single keys. When the input is not a terminal, its characters are the keys.",
		World.routine("getch", procedure(out(&types.Text{Capacity: 1}, "ch")), "Waits for a key, with no need of Enter.", func(c *Call) error {
			key, err := c.Env.key()
			if err == nil && key == 0 {
				return excp.New(excp.GetItemIllegal, "`getch` read chr (0), which no string can hold")
			}
			c.Args[0].Text = append(c.Args[0].Text[:0], key)
			return err
		}),
		World.routine("getchar", function(types.Char), "As `getch`, giving a `char`.", func(c *Call) error {
			key, err := c.Env.key()
			c.Result.Int = int64(key)
			return err
		}),
		World.routine("hasch", function(types.Boolean), "Whether a key is waiting.", func(c *Call) error {
			waiting, err := c.Env.hasKey()
			c.Result.Int = truth(waiting)
			return err
		}),
		World.routine("Pause", procedure(), "Waits for a key, or the end of input, and drops it.", func(c *Call) error {
			_, err := c.Env.key()
			if failure, ok := errors.AsType[*excp.Error](err); ok && failure.Code == excp.ReadPastEof {
				return nil
			}
			return err
		}),
		World.routine("Flush", procedure(), "Drops the keys typed so far on a terminal; other input is kept.", func(c *Call) error {
			if keyboard := c.Env.terminalKeyboard(); keyboard != nil {
				c.Env.stdin.Discard()
				c.Env.keyRest = nil
				keyboard.Discard()
			}
			return nil
		}),
	).with(refused(graphics, "KeyDown"))
}

// terminalKeyboard is nil unless the input is a terminal.
func (e *Env) terminalKeyboard() *terminal.Keyboard {
	e.Stdin()
	return e.keyboard
}

func (e *Env) hasKey() (bool, error) {
	if keyboard := e.terminalKeyboard(); keyboard != nil {
		return e.stdin.Buffered() || len(e.keyRest) > 0 || keyboard.HasKey(), nil
	}
	ended, err := e.stdin.EOF()
	return !ended, err
}

func (e *Env) key() (byte, error) {
	keyboard := e.terminalKeyboard()
	for len(e.keyRest) == 0 {
		if keyboard == nil || e.stdin.Buffered() {
			return e.stdin.GetChar()
		}
		key, err := keyboard.ReadKey()
		switch {
		case errors.Is(err, io.EOF):
			return 0, excp.New(excp.ReadPastEof, "expected a key, but the terminal has been closed (eof)")
		case key < 0:
			return byte(-key), nil
		case key > 0:
			e.keyRest = []byte(e.foreign.Narrow(string(key)))
		default:
			if err := e.awaitTyping(); err != nil {
				return 0, err
			}
		}
	}
	key := e.keyRest[0]
	e.keyRest = e.keyRest[1:]
	return key, nil
}
