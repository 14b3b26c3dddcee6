package predefined

import "turing/internal/types"

func sysModule() *Module {
	return newModule("Sys", "The command line and the environment. The sandbox hides all but the command line.",
		World.routine("Nargs", function(types.Int), "The number of the program's arguments."),
		World.routine("FetchArg", function(types.String, in(types.Int, "i")),
			"Argument `i`; argument 0 is the program's name."),
		World.routine("GetEnv", function(types.String, in(types.String, "name")),
			"An environment variable, or the empty string."),
		World.routine("GetPid", function(types.Int), "The operating system's number for this run."),
		World.routine("GetUserName", function(types.String), "The user's name, or `Unknown`."),
		World.routine("GetComputerName", function(types.String), "The computer's name, or `No Name`."),
		World.routine("Exit", procedure(), "Ends the run normally, with all its processes."),
	).with(refused(shellCommand, "Exec"))
}

func timeModule() *Module {
	seconds, milliseconds := in(types.Int, "seconds"), in(types.Int, "milliseconds")
	return newModule("Time", "Real time, or the virtual clock under `--virtual-clock`. "+
		"Seconds count from the start of 1970 in Greenwich, and dates are local. "+
		"A conversion that fails gives -1 or the empty string, and sets `Error.Last`.",
		Kernel.routine("Delay", procedure(milliseconds), "Suspends this process; others go on.").playing(Delays),
		Kernel.routine("DelaySinceLast", procedure(milliseconds),
			"Suspends it until that long after the last such call.").reading(Clock).playing(Delays),
		Kernel.routine("Elapsed", function(types.Int), "The milliseconds since the run began.").reading(Clock),
		Kernel.routine("ElapsedCPU", function(types.Int), "The same as `Time.Elapsed`, as on a PC.").reading(Clock),
		Kernel.routine("Sec", function(types.Int), "The time now, in seconds.").reading(Clock),
		Kernel.routine("Date", function(types.String), "The time now, as `25 Dec 89 23:30:00`.").reading(Clock),
		World.routine("SecDate", function(types.String, seconds), "A time in the form of `Time.Date`."),
		World.routine("DateSec", function(types.Int, in(types.String, "date")),
			"The seconds of a date, a date and time, or a time since midnight, written as by `Time.Date`."),
		World.routine("SecParts",
			procedure(seconds, out(types.Int, "year", "month", "day", "dayOfWeek", "hour", "minute", "second")),
			"Splits a time into its parts; Monday is 1."),
		World.routine("PartsSec",
			function(types.Int, in(types.Int, "year", "month", "day", "hour", "minute", "second")),
			"The seconds of a time given in parts; since midnight if the date is all zeros."),
		World.routine("SecStr", function(types.String, seconds, in(types.String, "format")),
			"A time in a format made of blanks, commas and the letters `aAbBcdHIjmMpSUwWxXyYzZ`, "+
				"which mean what they do in C's `strftime`."),
	)
}

func errorModule() *Module {
	number, message := in(types.Int, "number"), in(types.String, "message")
	set := World.routine("Set", procedure(number), "Sets `Error.Last`.")
	setMessage := World.routine("SetMsg", procedure(number, message), "Sets `Error.Last` and `Error.LastMsg`.")
	return newModule("Error",
		"How the last `open`, or routine of File, Dir, Time, Text, View or `Sys.GetEnv` that can fail, went.",
		World.routine("Last", function(types.Int), "Its constant in ErrorNum; 0 after a success."),
		World.routine("LastMsg", function(types.String), "Its message; empty after a success."),
		World.routine("LastStr", function(types.String), "The name of its constant; empty after a success."),
		Pure.routine("Msg", function(types.String, number), "The message of an error number."),
		Pure.routine("Str", function(types.String, number), "The name of an error number's constant."),
		set, setMessage, set.as("Trip"), setMessage.as("TripMsg"),
		World.routine("Halt", procedure(message), "Fails with a message, as `excpDefaultException`."),
		World.routine("Abort", procedure(number), "As `Halt`, with an error number's message."),
		World.routine("AbortMsg", procedure(number, message), "As `SetMsg` and then `Halt`."),
	)
}
