package library

import (
	"errors"

	"turing/internal/excp"
)

func inputBodies() bodies {
	return bodies{
		"getch": func(c *Call) error {
			key, err := c.Env.current().readKey()
			if err == nil && key == 0 {
				return excp.New(excp.GetItemIllegal, "`getch` read chr (0), which no string can hold")
			}
			c.Args[0].Text = append(c.Args[0].Text[:0], key)
			return err
		},
		"getchar": func(c *Call) error {
			key, err := c.Env.current().readKey()
			c.Result.Int = int64(key)
			return err
		},
		"hasch": func(c *Call) error {
			waiting, err := c.Env.current().hasKey()
			c.Result.Int = truth(waiting)
			return err
		},
		"Pause": func(c *Call) error {
			_, err := c.Env.current().readKey()
			if failure, ok := errors.AsType[*excp.Error](err); ok && failure.Code == excp.ReadPastEof {
				return nil
			}
			return err
		},
		"Flush": func(c *Call) error {
			c.Env.current().discardKeys()
			return nil
		},
	}
}
