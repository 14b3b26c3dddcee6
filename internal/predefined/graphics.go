package predefined

import "turing/internal/types"

func drawModule() *Module {
	box := procedure(ints("x1 y1 x2 y2 colour"))
	oval := procedure(ints("x y xRadius yRadius colour"))
	arc := procedure(ints("x y xRadius yRadius fromAngle toAngle colour"))
	polygon := procedure(in(IntArray(), "x", "y"), ints("corners colour"))
	return newModule("Draw", "Shapes. Places are in pixels from the window's bottom left, and both ends are drawn.",
		windowed("Cls", procedure(), "Fills the window with colour 0, and moves the cursor to its top left."),
		windowed("Dot", procedure(ints("x y colour")), "Paints one pixel."),
		windowed("Line", box, "Draws a line."),
		windowed("ThickLine", procedure(ints("x1 y1 x2 y2 width colour")), "Draws a wide line with round ends."),
		windowed("DashedLine", procedure(ints("x1 y1 x2 y2 style colour")),
			"Draws a line in a style such as `drawDash`."),
		windowed("Box", box, "Draws the sides of a box, given two opposite corners."),
		windowed("FillBox", box, "Paints a box, given two opposite corners."),
		windowed("Oval", oval, "Draws the rim of an oval, given its centre."),
		windowed("FillOval", oval, "Paints an oval, given its centre."),
		windowed("Arc", arc, "Draws part of an oval's rim, anticlockwise, in degrees from the right."),
		windowed("FillArc", arc, "Paints a slice of an oval, anticlockwise, in degrees from the right."),
		windowed("Polygon", polygon, "Draws the sides of a polygon."),
		windowed("FillPolygon", polygon, "Paints a polygon."),
		windowed("Star", box, "Draws the outline of a star that fits a box."),
		windowed("FillStar", box, "Paints a star that fits a box."),
		windowed("MapleLeaf", box, "Draws the outline of a maple leaf that fits a box."),
		windowed("FillMapleLeaf", box, "Paints a maple leaf that fits a box."),
		windowed("Fill", procedure(ints("x y colour borderColour")),
			"Paints outwards from a pixel, as far as the border colour."),
		windowed("Text", procedure(in(types.String, "text"), ints("x y font colour")), "The same as `Font.Draw`."),
	).with(family("draw*", "A style of line.", "Solid=0 Dash Dot DashDot DashDotDot"))
}

func windowModule() *Module {
	window, options := ints("window"), in(types.String, "options")
	return newModule("Window", "Windows. Each process has one selected, for its drawing and for its `put` and `get`.",
		windowed("Open", function(types.Int, options),
			"Opens and selects a window, with the options of `View.Set`. Its number is also a stream's."),
		windowed("Close", procedure(window), "Closes a window."),
		windowed("Select", procedure(window), "Selects a window for this process, and for those that it then forks."),
		windowed("GetSelect", function(types.Int), "The selected window."),
		windowed("SetActive", procedure(window),
			"Selects a window, brings it to the front, and gives it the keyboard."),
		windowed("GetActive", function(types.Int), "The window that has the keyboard."),
		windowed("Hide", procedure(window), "Hides a window, which can still be drawn on."),
		windowed("Show", procedure(window), "Shows a window."),
		windowed("IsVisible", function(types.Boolean, window), "Whether a window shows."),
		windowed("Set", procedure(window, options), "As `View.Set`, for any window."),
		windowed("SetPosition", procedure(ints("window x y")), "Places a window's bottom left corner on the screen."),
		windowed("GetPosition", procedure(window, out(types.Int, "x", "y")), "Gives the place of that corner."),
		windowed("Update", procedure(window), "As `View.Update`, for any window."),
		windowed("UpdateArea", procedure(ints("window x1 y1 x2 y2")), "As `View.UpdateArea`, for any window."),
	).with(
		windowed("SetTransparentColor", procedure(ints("window colour")), windowKeyDoc).inBothSpellings(),
		family("*", "The window that a program begins with.", "defWinId=-1 defWinID=-1"),
		family("*", "The stream of the error output.", "errWinId=0 errWinID=0"),
		family("winPos*", "An x or a y for `Window.SetPosition`.",
			"Bottom=-9917 TrueMiddle Middle Top Right Centre Center=-9912 Left"))
}

func fontModule() *Module {
	font, text := ints("font"), in(types.String, "text")
	return newModule("Font", "Text in any font, size and place.",
		windowed("New", function(types.Int, in(types.String, "description")),
			"The number of a font such as `serif:24` or `Arial:12:bold,italic`. A missing family becomes Arial."),
		windowed("Free", procedure(font), "Gives a font back."),
		windowed("Draw", procedure(text, ints("x y font colour")), "Draws text whose capitals stand on row `y`."),
		windowed("Width", function(types.Int, text, font), "The pixels that a text takes."),
		windowed("Sizes", procedure(font, out(types.Int, "height", "ascent", "descent", "internalLeading")),
			"Gives a font's heights in pixels."),
		windowed("Name", function(types.String, font), "The name of a font's family."),
		windowed("StartName", procedure(), "Starts the list of families."),
		windowed("GetName", function(types.String), "The next family, or the empty string after the last."),
		windowed("GetStyle", procedure(in(types.String, "family"), out(types.Boolean, "bold", "italic", "underline")),
			"Says which styles a family has."),
		windowed("StartSize", procedure(in(types.String, "family", "styles")), "Starts the list of a family's sizes."),
		windowed("GetSize", function(types.Int), "The next size: -1 for \"any\", and then 0."),
	).with(family("defFont*", "The font in which `put` writes.", "ID=-10 Id=-10"))
}

func picModule() *Module {
	picture, file := ints("picture"), in(types.String, "file")
	special := procedure(ints("picture x y mode transition milliseconds"))
	frames := procedure(in(IntArray(), "pictures"), ints("x y mode count milliseconds"), in(types.Boolean, "erase"))
	load := windowed("ScreenLoad", procedure(file, ints("x y mode")), "Draws a file's picture, or sets `Error.Last`.")
	return newModule("Pic", "Pictures, each known by a number. A function that fails gives 0, and sets `Error.Last`.",
		windowed("New", function(types.Int, ints("x1 y1 x2 y2")), "A picture of part of the window."),
		windowed("FileNew", function(types.Int, file), "The picture in a BMP, GIF, JPEG or PNG file."),
		windowed("Draw", procedure(ints("picture x y mode")),
			"Draws a picture from its bottom left corner, in a mode such as `picCopy` or `picMerge`."),
		windowed("Free", procedure(picture), "Gives back a picture's memory."),
		windowed("Width", function(types.Int, picture), "A picture's width."),
		windowed("Height", function(types.Int, picture), "A picture's height."),
		windowed("Scale", function(types.Int, ints("picture width height")), "A copy at another size."),
		windowed("Rotate", function(types.Int, ints("picture degrees x y")),
			"A copy turned anticlockwise about a place in it; with -1 for `x`, one just large enough."),
		windowed("Mirror", function(types.Int, picture), "A copy with left and right exchanged."),
		windowed("Flip", function(types.Int, picture), "A copy upside down."),
		windowed("Blend", function(types.Int, ints("first second percent")),
			"A mix of two pictures of one size, with that much of the first."),
		windowed("Blur", function(types.Int, ints("picture amount")), "A blurred copy."),
		windowed("Save", procedure(picture, file), "Writes a picture in the format that the file's name gives.").
			reading(Pixels),
		load, load.as("ScreenLoadNoCache"),
		windowed("ScreenSave", procedure(ints("x1 y1 x2 y2"), file), "Saves part of the window.").reading(Pixels),
		windowed("Frames", function(types.Int, file), "The number of frames in an animated GIF."),
		windowed("FileNewFrames", procedure(file, out(IntArray(), "pictures"), out(types.Int, "milliseconds")),
			"Gives a picture for each frame of a file, and the time between them."),
		windowed("DrawFrames", frames, "Draws pictures in turn, and waits meanwhile."),
		windowed("DrawFramesBack", frames, "The same in a new process, with no wait.").forking(),
		windowed("DrawSpecial", special,
			"Brings a picture in by a transition such as `picFadeIn`, and waits meanwhile."),
		windowed("DrawSpecialBack", special, "The same in a new process, with no wait.").forking(),
	).with(
		windowed("SetTransparentColor", procedure(ints("picture colour")),
			"Chooses the colour that `picMerge` leaves out, before the first merge. It is 0 at first.").
			inBothSpellings(),
		family("pic*", "A mode of drawing: all of it, by exclusive or, all but its transparent colour, "+
			"or only over the background.", "Copy=0 Xor Merge UnderMerge"),
		family("pic*", "A transition. A percentage may be added to `picBlend`.", transitions))
}

func spriteModule() *Module {
	sprite, centred := ints("sprite"), in(types.Boolean, "centred")
	return newModule("Sprite", "Pictures that move over a window without being drawn on it.",
		windowed("New", function(types.Int, ints("picture")), "A hidden sprite, above all earlier ones."),
		windowed("Free", procedure(sprite), "Removes a sprite."),
		windowed("Show", procedure(sprite), "Shows a sprite."),
		windowed("Hide", procedure(sprite), "Hides a sprite."),
		windowed("SetPosition", procedure(ints("sprite x y"), centred),
			"Places its centre, or its bottom left corner."),
		windowed("SetHeight", procedure(ints("sprite height")),
			"Orders sprites; one below 0 is behind what is drawn."),
		windowed("ChangePic", procedure(ints("sprite picture")), "Gives a sprite another picture."),
		windowed("Animate", procedure(ints("sprite picture x y"), centred),
			"Changes its picture and its place at once."),
		windowed("SetFrameRate", procedure(ints("rate")), "Does nothing: each change shows as soon as it can."),
		intConstant("backgroundHeight", 0, "The height of what is drawn.").qualified(),
	)
}
