package predefined

import (
	"strings"

	"turing/internal/types"
)

// studentModule holds the lower-case routines that came before the modules.
func studentModule(text, view, clock, system *Module) *Module {
	return newModule("Student", "Short names that need no qualifier.",
		text.Member("Cls").as("cls"),
		text.Member("Color").as("color"),
		text.Member("Color").as("colour"),
		text.Member("ColorBack").as("colorback"),
		text.Member("ColorBack").as("colourback"),
		text.Member("Locate").as("locate"),
		text.Member("LocateXY").as("locatexy"),
		text.Member("WhatRow").as("whatrow"),
		text.Member("WhatCol").as("whatcol"),
		text.Member("WhatColor").as("whatcolor"),
		text.Member("WhatColor").as("whatcolour"),
		text.Member("WhatColorBack").as("whatcolorback"),
		text.Member("WhatColorBack").as("whatcolourback"),
		view.Member("Set").as("setscreen"),
		system.Member("Nargs").as("nargs"),
		system.Member("FetchArg").as("fetcharg"),
		clock.Member("Delay").as("delay"),
		clock.Member("Elapsed").asProcedure("clock", "c"),
		clock.Member("ElapsedCPU").asProcedure("sysclock", "c"),
		clock.Member("Sec").asProcedure("wallclock", "c"),
		Kernel.routine("date", procedure(out(types.String, "d")), "Today's date, as `25 Dec 02`.").reading(Clock),
		Kernel.routine("time", procedure(out(types.String, "t")), "The time of day, as `23:30:00`.").reading(Clock),
		World.routine("rand", procedure(out(types.Real, "r")), randRealDoc).playing(DrawsReal),
		World.routine("randint", procedure(out(types.Int, "i"), in(types.Int, "low", "high")), randIntDoc).
			playing(DrawsInteger),
		World.routine("randomize", procedure(), "Starts a new random sequence, which a seeded run still repeats.").
			playing(Randomizes),
	).with(
		refused(hardware, "parallelget parallelput"),
		refused(shellCommand, "system"))
}

// withWindowedNames adds the lower-case routines that need a window.
func withWindowedNames(module, view, draw, mouse, music *Module) *Module {
	corners := ints("x1 y1 x2 y2")
	for shape := range strings.FieldsSeq(`Dot Line Box FillBox Oval FillOval Arc FillArc Polygon FillPolygon
		Star FillStar MapleLeaf FillMapleLeaf Fill`) {
		module.with([]Entry{draw.Member(shape).as("draw" + strings.ToLower(shape))})
	}
	return module.with(
		view.Member("WhatDotColor").as("whatdotcolor").inBothSpellings(),
		[]Entry{
			windowed("sizepic", function(types.Int, corners), "The length of the array that `takepic` needs."),
			windowed("takepic", procedure(corners, out(IntArray(), "buffer")),
				"Keeps part of the window in an array.").reading(Pixels),
			windowed("drawpic", procedure(ints("x y"), in(IntArray(), "buffer"), ints("mode")),
				"Draws what `takepic` kept."),
			mouse.Member("Where").as("mousewhere"),
			mouse.Member("ButtonMoved").as("buttonmoved"),
			mouse.Member("ButtonWait").as("buttonwait"),
			mouse.Member("ButtonChoose").as("buttonchoose"),
			mouse.Member("Hide").as("mousehide"),
			mouse.Member("Show").as("mouseshow"),
			music.Member("Play").as("play"),
			music.Member("Sound").as("sound"),
			windowed("playdone", function(types.Boolean), "Whether every process's notes have been played."),
		})
}

func obsoleteModule(random, system, streams *Module) *Module {
	return newModule("Obsolete", "Names from earlier versions of Turing.",
		random.Member("Next").asProcedure("randnext", "r"),
		random.Member("Seed").as("randseed"),
		system.Member("GetEnv").as("getenv"),
		system.Member("GetPid").as("getpid"),
		streams.Member("FlushAll").as("flushstreams"),
		World.routine("sysexit", procedure(ints("status")),
			"As `Sys.Exit` if the status is 0; any other is a run-time error.").unreserved(),
	).with(
		refused(dosScreen, `palette whatpalette whattextchar whattextcolor whattextcolour whattextcolorback
			whattextcolourback drawtext strfont setactive`),
		refused(hardware, "serialget serialput"))
}

// asProcedure declares a form of a function that leaves the result in a new first parameter. It has its own body.
func (e Entry) asProcedure(name, param string) Entry {
	function := e.Routine
	header := procedure(out(function.Signature.Result, param), function.Signature.Params)
	return function.Effect.routine(name, header, e.Doc).reading(function.Reads)
}
