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
	).with(refused(dosScreen, "WhatChar"))
}

func viewModule() *Module {
	corners := ints("x1 y1 x2 y2")
	return newModule("View", "The modes of the selected window, or of the text screen.",
		World.routine("Set", procedure(in(types.String, "options")),
			"Sets options, separated by commas, such as `graphics:400;300,offscreenonly,title:Pong`."),
		World.routine("Update", procedure(), "Shows what has been drawn or put under `offscreenonly`."),
		World.routine("UpdateArea", procedure(corners), "The same, for part of a window."),
		windowed("maxx", function(types.Int), "The x of the window's rightmost pixels; the leftmost have 0."),
		windowed("maxy", function(types.Int), "The y of the window's top pixels; the bottom ones have 0."),
		windowed("ClipSet", procedure(corners), "Lets only a box be drawn on, without its right side and its bottom."),
		windowed("ClipAdd", procedure(corners), "Adds a box to what may be drawn on."),
		windowed("ClipAddOval", procedure(ints("x y xRadius yRadius")), "Adds an oval to what may be drawn on."),
		windowed("ClipOff", procedure(), "Lets the whole window be drawn on."),
		windowed("Scroll", procedure(ints("dx dy"), in(types.Boolean, "clear")), doesNothingDoc),
	).with(
		windowed("WhatDotColor", function(types.Int, ints("x y")),
			"The number of the colour nearest to a pixel's; 0 outside the window.").reading(Pixels).inBothSpellings(),
		windowed("SetTransparentColor", procedure(ints("colour")), windowKeyDoc).inBothSpellings())
}

const (
	doesNothingDoc = "Does nothing, as in the original."
	windowKeyDoc   = "Chooses the colour that `picUnderMerge` paints over, and that low sprites show through."
)

func rgbModule() *Module {
	parts := in(types.Real, "red", "green", "blue")
	return newModule("RGB", "Colours. Each window numbers its own, and the parts of a colour go from 0 to 1.").with(
		World.routine("maxcolor", function(types.Int),
			"The highest colour number: 255, until colours are added.").reading(Palette).inBothSpellings(),
		windowed("GetColor", procedure(ints("colour"), out(types.Real, "red", "green", "blue")),
			"Gives the parts of a colour.").inBothSpellings(),
		windowed("SetColor", procedure(ints("colour"), parts),
			"Changes a colour, but not what is already drawn in it.").inBothSpellings(),
		windowed("AddColor", function(types.Int, parts),
			"The number of a colour, which is added if it is new; there is room for 1,024.").inBothSpellings(),
		family("*", "The number of a colour.", `white=0 blue green cyan red magenta purple=5 brown black
			gray grey=8 brightwhite=8 brightblue brightgreen brightcyan brightred brightmagenta brightpurple=13
			yellow darkgray darkgrey=15 colorbg=0 colourbg=0 colorfg=7 colourfg=7`))
}

func inputModule() *Module {
	return newModule("Input", "Single keys. When the input is not a terminal, its characters are the keys.",
		World.routine("getch", procedure(out(&types.Text{Capacity: 1}, "ch")),
			"Waits for a key, with no need of Enter."),
		World.routine("getchar", function(types.Char), "As `getch`, giving a `char`."),
		World.routine("hasch", function(types.Boolean), "Whether a key is waiting."),
		World.routine("Pause", procedure(), "Waits for a key, or the end of input, and drops it."),
		World.routine("Flush", procedure(), "Drops the keys typed so far on a terminal; other input is kept."),
		windowed("KeyDown", procedure(out(CharFlags(), "keys")),
			"Says which keys are held now, without regard to Shift, and drops the keys typed so far."),
	)
}
