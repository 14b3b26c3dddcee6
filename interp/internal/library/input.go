package library

import (
	"errors"

	"turing/internal/excp"
)

func inputBodies() bodies {
	return bodies{
		"getch": func(c *Call) error {
			key, err := c.Env.readKey()
			if err == nil && key == 0 {
				return excp.New(excp.GetItemIllegal, "`getch` read chr (0), which no string can hold")
			}
			c.Args[0].Text = append(c.Args[0].Text[:0], key)
			return err
		},
		"getchar": func(c *Call) error {
			key, err := c.Env.readKey()
			c.Result.Int = int64(key)
			return err
		},
		"hasch": func(c *Call) error {
			if err := c.Env.poll(); err != nil {
				return err
			}
			waiting, err := c.Env.current().hasKey()
			if c.Env.config.PressesKeys {
				waiting = c.Env.standIn.polled(waiting)
			}
			c.Result.Int = truth(waiting)
			return err
		},
		"Pause": func(c *Call) error {
			if _, err := c.Env.readKey(); !isPastEnd(err) {
				return err
			}
			return nil
		},
		"Flush": func(c *Call) error {
			err := c.Env.FollowScript()
			c.Env.current().discardKeys()
			return err
		},
		"KeyDown": keyDown,
	}
}

func (e *Env) readKey() (byte, error) {
	if err := e.FollowScript(); err != nil {
		return 0, err
	}
	key, err := e.current().readKey()
	if e.config.PressesKeys && isPastEnd(err) && e.standIn.press() {
		return '\n', nil
	}
	return key, err
}

func isPastEnd(err error) bool {
	failure, ok := errors.AsType[*excp.Error](err)
	return ok && failure.Code == excp.ReadPastEof
}

// standIn takes the place of a user who would "press any key" when the input has run out.
type standIn struct{ presses, idlePolls int }

const (
	mostPresses   = 10      // so that a loop which reads keys for ever still fails
	mostIdlePolls = 100_000 // a program that only looks for a key while it works makes fewer
)

func (s *standIn) press() bool {
	s.presses, s.idlePolls = s.presses+1, 0
	return s.presses <= mostPresses
}

// polled gives the answer to hasch.
func (s *standIn) polled(waiting bool) bool {
	if s.idlePolls++; waiting {
		s.idlePolls = 0
	}
	return waiting || s.idlePolls > mostIdlePolls
}

func keyDown(c *Call) error {
	if err := c.Env.poll(); err != nil {
		return err
	}
	selected := c.Env.current()
	selected.window.PopUp()
	selected.discardKeys()
	for key, down := range c.Env.windows.desktop.KeysDown() {
		c.Args[0].Flags().Set(byte(key), down)
	}
	return nil
}
