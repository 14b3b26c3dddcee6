package stdlib

import (
	"cmp"
	"os"

	"turing/internal/excp"
	"turing/internal/types"
)

func sysModule() *Module {
	return newModule("Sys", "The command line and the environment. The sandbox hides all but the command line.",
		World.routine("Nargs", function(types.Int), "The number of the program's arguments.", func(c *Call) error {
			c.Result.Int = c.Env.argumentCount()
			return nil
		}),
		World.routine("FetchArg", function(types.String, in(types.Int, "i")), "Argument `i`; argument 0 is the program's name.", fetchArg),
		World.routine("GetEnv", function(types.String, in(types.String, "name")), "An environment variable, or the empty string.", getEnv),
		World.routine("GetPid", function(types.Int), "The operating system's number for this run.", func(c *Call) error {
			c.Result.Int = 1
			if !c.Env.config.HideEnvironment {
				c.Result.Int = int64(os.Getpid())
			}
			return nil
		}),
		World.routine("GetUserName", function(types.String), "The user's name, or `Unknown`.", func(c *Call) error {
			if c.Env.config.HideEnvironment {
				return c.give("Unknown")
			}
			return c.give(cmp.Or(os.Getenv("USER"), os.Getenv("USERNAME"), os.Getenv("LOGNAME"), "Unknown"))
		}),
		World.routine("GetComputerName", function(types.String), "The computer's name, or `No Name`.", func(c *Call) error {
			if name, err := os.Hostname(); err == nil && !c.Env.config.HideEnvironment {
				return c.give(name)
			}
			return c.give("No Name")
		}),
		World.routine("Exit", procedure(), "Ends the run normally, with all its processes.", func(*Call) error { return ErrExit }),
	).with(refused(shellCommand, "Exec"))
}

func (e *Env) argumentCount() int64 { return int64(max(len(e.config.Args)-1, 0)) }

func fetchArg(c *Call) error {
	i, args := c.Args[0].Int, c.Env.config.Args
	if i < 0 || i > c.Env.argumentCount() {
		return excp.New(excp.IllegalArgumentNumber, "there is no argument %d: the program was given %d", i, c.Env.argumentCount())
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
