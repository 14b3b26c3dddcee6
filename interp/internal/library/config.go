package library

// The questions of module Config.
const (
	cdScreenHeight, cdScreenWidth, cdMaxNumColours, cdMaxPages = 1000, 1010, 1020, 1030

	clRelease, clLanguageVersion, clMaxNumStreams, clMaxNumDirStreams, clMaxRunTimeArgs = 2000, 2001, 2002, 2003, 2004

	cmProcessor, cmFPU, cmOS = 3000, 3001, 3002
)

func configBodies() bodies {
	return bodies{
		"Display": func(c *Call) error {
			screen := c.Env.windows.display.ScreenSize()
			return c.answer(eConfigUnknownDisplayCode, map[int]int{
				cdScreenHeight: screen.Y, cdScreenWidth: screen.X, cdMaxNumColours: 1 << 24, cdMaxPages: 1,
			})
		},
		"Lang": func(c *Call) error {
			return c.answer(eConfigUnknownLangCode, map[int]int{
				clRelease: 405, clLanguageVersion: 400,
				clMaxNumStreams: maxStreams, clMaxNumDirStreams: 100, clMaxRunTimeArgs: maxStreams,
			})
		},
		"Machine": func(c *Call) error {
			return c.answer(eConfigUnknownMachineCode, map[int]int{cmProcessor: 0, cmFPU: 1, cmOS: 0})
		},
	}
}

// answer gives the answer to the question in the first argument; or -1, and sets Error.Last.
func (c *Call) answer(ifUnknown errorNumber, answers map[int]int) error {
	answer, known := answers[c.int(0)]
	if c.Env.note(eNoError); !known {
		answer = -1
		c.Env.note(ifUnknown)
	}
	c.Result.Int = int64(answer)
	return nil
}

func joystickBodies() bodies {
	return bodies{
		"GetInfo": func(c *Call) error {
			c.Env.explain(eJoystickMissing, "there is no joystick")
			return c.Env.poll()
		},
	}
}
