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
			c.Result.Int = truth(waiting)
			return err
		},
		"Pause": func(c *Call) error {
			_, err := c.Env.readKey()
			if failure, ok := errors.AsType[*excp.Error](err); ok && failure.Code == excp.ReadPastEof {
				return nil
			}
			return err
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
	return e.current().readKey()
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
