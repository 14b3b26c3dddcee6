package library

import (
	"cmp"
	"os"

	"turing/internal/excp"
	"turing/internal/types"
)

func sysBodies() bodies {
	return bodies{
		"Nargs": func(c *Call) error {
			c.Result.Int = c.Env.argumentCount()
			return nil
		},
		"FetchArg": fetchArg,
		"GetEnv":   getEnv,
		"GetPid": func(c *Call) error {
			c.Result.Int = 1
			if !c.Env.config.HideEnvironment {
				c.Result.Int = int64(os.Getpid())
			}
			return nil
		},
		"GetUserName": func(c *Call) error {
			if c.Env.config.HideEnvironment {
				return c.give("Unknown")
			}
			return c.give(cmp.Or(os.Getenv("USER"), os.Getenv("USERNAME"), os.Getenv("LOGNAME"), "Unknown"))
		},
		"GetComputerName": func(c *Call) error {
			if name, err := os.Hostname(); err == nil && !c.Env.config.HideEnvironment {
				return c.give(name)
			}
			return c.give("No Name")
		},
		"Exit": func(*Call) error { return ErrExit },
	}
}

func (e *Env) argumentCount() int64 { return int64(max(len(e.config.Args)-1, 0)) }

func fetchArg(c *Call) error {
	i, args := c.Args[0].Int, c.Env.config.Args
	if i < 0 || i > c.Env.argumentCount() {
		return excp.New(excp.IllegalArgumentNumber, "there is no argument %d: the program was given %d", i,
			c.Env.argumentCount())
	}
	if len(args) == 0 {
		return nil
	}
	return c.give(args[i])
}

func getEnv(c *Call) error {
	value, found := os.LookupEnv(c.utf8(0))
	if !found || c.Env.config.HideEnvironment {
		c.Env.note(eSysEnvVarNotFound)
		return nil
	}
	c.Env.note(eNoError)
	if value = c.Env.foreign.Narrow(value); len(value) > types.MaxString {
		c.Env.note(eSysEnvVarTooLong)
		value = value[:types.MaxString]
	}
	return c.Result.setText(value)
}
