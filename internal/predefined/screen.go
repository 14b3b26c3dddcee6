package predefined

import "turing/internal/types"

func textModule() *Module {
	colour, number := procedure(in(types.Int, "colour")), function(types.Int)
	setText := World.routine("Color", colour, "Sets the colour of text.")
	setBack := World.routine("ColorBack", colour, "Sets the colour behind text.")
	whatText := World.routine("WhatColor", number, "The colour of text.")
	whatBack := World.routine("WhatColorBack", number, "The colour behind text.")
	return newModule("Text",
		"The text screen. A place or colour out of range becomes the nearest one, and sets `Error.Last`.",
		World.routine("Cls", procedure(), "Fills the screen with the background colour, and moves to its top left."),
		World.routine("Locate", procedure(in(types.Int, "row", "column")), "Moves the cursor; the top left is 1, 1."),
		World.routine("LocateXY", procedure(in(types.Int, "x", "y")),
			"Moves it in pixels from the bottom left, at 8 by 16 to a character."),
		setText, setText.as("Colour"), setBack, setBack.as("ColourBack"),
		whatText, whatText.as("WhatColour"), whatBack, whatBack.as("WhatColourBack"),
		World.routine("WhatRow", number, "The cursor's row.").reading(Cursor),
		World.routine("WhatCol", number, "The cursor's column.").reading(Cursor),
		World.routine("maxrow", number, "The number of rows."),
		World.routine("maxcol", number, "The number of columns."),
	).with(refused(graphics, "WhatChar"))
}

func viewModule() *Module {
	return newModule("View", "The screen's modes.",
		World.routine("Set", procedure(in(types.String, "options")),
			"Sets options, separated by commas: see \"The text screen\"."),
		World.routine("Update", procedure(), "Shows what has been put under `offscreenonly`."),
		World.routine("UpdateArea", procedure(in(types.Int, "x1", "y1", "x2", "y2")), "The same, whatever the area."),
	).with(refused(graphics, `maxx maxy ClipSet ClipAdd ClipAddOval ClipOff Scroll WhatDotColor WhatDotColour
		SetTransparentColor SetTransparentColour`))
}

func rgbModule() *Module {
	maxColour := Pure.routine("maxcolour", function(types.Int), "The highest colour number, 255.")
	return newModule("RGB", "Colours.", maxColour, maxColour.as("maxcolor")).with(
		family("*", "The number of a colour.", `white=0 blue green cyan red magenta purple=5 brown black
			gray grey=8 brightwhite=8 brightblue brightgreen brightcyan brightred brightmagenta brightpurple=13
			yellow darkgray darkgrey=15 colorbg=0 colourbg=0 colorfg=7 colourfg=7`),
		refused(graphics, "GetColor GetColour SetColor SetColour AddColor AddColour"))
}

func inputModule() *Module {
	return newModule("Input", "Single keys. When the input is not a terminal, its characters are the keys.",
		World.routine("getch", procedure(out(&types.Text{Capacity: 1}, "ch")),
			"Waits for a key, with no need of Enter."),
		World.routine("getchar", function(types.Char), "As `getch`, giving a `char`."),
		World.routine("hasch", function(types.Boolean), "Whether a key is waiting."),
		World.routine("Pause", procedure(), "Waits for a key, or the end of input, and drops it."),
		World.routine("Flush", procedure(), "Drops the keys typed so far on a terminal; other input is kept."),
	).with(refused(graphics, "KeyDown"))
}
