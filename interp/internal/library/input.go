package library

import (
	"errors"
	"io"

	"turing/internal/excp"
	"turing/internal/host/terminal"
)

func inputBodies() bodies {
	return bodies{
		"getch": func(c *Call) error {
			key, err := c.Env.key()
			if err == nil && key == 0 {
				return excp.New(excp.GetItemIllegal, "`getch` read chr (0), which no string can hold")
			}
			c.Args[0].Text = append(c.Args[0].Text[:0], key)
			return err
		},
		"getchar": func(c *Call) error {
			key, err := c.Env.key()
			c.Result.Int = int64(key)
			return err
		},
		"hasch": func(c *Call) error {
			waiting, err := c.Env.hasKey()
			c.Result.Int = truth(waiting)
			return err
		},
		"Pause": func(c *Call) error {
			_, err := c.Env.key()
			if failure, ok := errors.AsType[*excp.Error](err); ok && failure.Code == excp.ReadPastEof {
				return nil
			}
			return err
		},
		"Flush": func(c *Call) error {
			if keyboard := c.Env.terminalKeyboard(); keyboard != nil {
				c.Env.stdin.Discard()
				c.Env.keyRest = nil
				keyboard.Discard()
			}
			return nil
		},
	}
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
