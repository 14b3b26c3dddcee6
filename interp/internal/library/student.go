package library

import "fmt"

// studentBodies are for the lower-case routines that are more than another name for a module's.
func studentBodies() bodies {
	return bodies{
		"clock":     asProcedure(elapsed),
		"sysclock":  asProcedure(elapsed),
		"wallclock": asProcedure(secondsNow),
		"date":      formatNow(dateLayout),
		"time":      formatNow(timeLayout),
		"rand":      asProcedure(randReal),
		"randint":   asProcedure(randInt),
		"randomize": randomize,
		"sizepic":   inWindow(sizePic),
		"takepic":   inWindow(takePic),
		"drawpic":   inWindow(drawPic),
		"playdone":  playDone,
	}
}

func obsoleteBodies() bodies {
	return bodies{
		"randnext": asProcedure(randNext),
		"sysexit": func(c *Call) error {
			if c.int(0) == 0 {
				return ErrExit
			}
			return halt("", fmt.Sprintf("`sysexit` was called with the status %d", c.int(0)))
		},
	}
}

// asProcedure turns a function of numbers into a procedure that leaves the result in a new first parameter.
func asProcedure(function Body) Body {
	return func(c *Call) error {
		args := c.Args
		c.Args = args[1:]
		err := function(c)
		c.Args = args
		args[0].Int, args[0].Real = c.Result.Int, c.Result.Real
		return err
	}
}
