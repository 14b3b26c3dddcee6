package predefined

import "turing/internal/types"

func mouseModule() *Module {
	motion := in(types.String, "motion")
	return newModule("Mouse", "The mouse, in the selected window. A motion is `down`, `up` or `updown`.",
		windowed("Where", procedure(out(types.Int, "x", "y", "button")),
			"Gives the mouse's place now, and 1 if a button is held or 0 if none is."),
		windowed("ButtonMoved", function(types.Boolean, motion), "Whether `Mouse.ButtonWait` would return at once."),
		windowed("ButtonWait", procedure(motion, out(types.Int, "x", "y", "button", "down")),
			"Waits for a press or a release, and gives its place, its button, and 1 for a press."),
		windowed("ButtonChoose", procedure(in(types.String, "mode")),
			"With `multibutton`, tells left, middle and right apart: as 1, 10 and 100 in `Where`, "+
				"and 1, 2 and 3 in `ButtonWait`. `singlebutton` undoes it."),
		windowed("Hide", procedure(), doesNothingDoc),
		windowed("Show", procedure(), doesNothingDoc),
	)
}

func musicModule() *Module {
	file := in(types.String, "file")
	return newModule("Music", "Sound. WAV, MP3 and MIDI each have a channel, which plays one file at a time.",
		windowed("Play", procedure(in(types.String, "notes")),
			"Plays notes, and waits: `a` to `g`, with `+` or `-` after; `p` for a rest; `<` and `>` for the octave; "+
				"`1`, `2`, `4`, `8`, `6` and `3` for whole to thirty-second notes."),
		windowed("Sound", procedure(ints("hertz milliseconds")), "Plays a tone, and waits."),
		windowed("SoundOff", procedure(), "Stops a tone."),
		windowed("PlayFile", procedure(file), "Plays a file, and waits; or sets `Error.Last`."),
		windowed("PlayFileReturn", procedure(file), "Plays a file in a new process, with no wait.").forking(),
		windowed("PlayFileLoop", procedure(file), "The same, again and again.").forking(),
		windowed("PlayFileStop", procedure(), "Stops every file."),
		windowed("PreLoad", procedure(file), "Reads a file ahead of its playing."),
	)
}

func configModule() *Module {
	question := function(types.Int, ints("question"))
	return newModule("Config", "Facts about the screen, the language and the machine.",
		windowed("Display", question, "Answers a question that begins with `cd`."),
		World.routine("Lang", question, "Answers a question that begins with `cl`."),
		World.routine("Machine", question, "Answers a question that begins with `cm`, the same on every machine."),
	).with(family("*", "A question.", `cdScreenHeight=1000 cdScreenWidth=1010
		cdMaxNumColours=1020 cdMaxNumColors=1020 cdMaxPages=1030 clRelease=2000 clLanguageVersion
		clMaxNumStreams clMaxNumDirStreams clMaxRunTimeArgs cmProcessor=3000 cmFPU cmOS`))
}

func joystickModule() *Module {
	return newModule("Joystick", "Joysticks, of which none is ever found.",
		windowed("GetInfo",
			procedure(ints("joystick"), out(types.Int, "x", "y"), out(types.Boolean, "first", "second")),
			"Gives the centre and no button, and sets `Error.Last`."),
	).with(family("joy*", "A joystick, or an end of its range.", "stick1=0 stick2 Min=-5000 Max=5000"))
}
