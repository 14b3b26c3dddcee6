package predefined

import "turing/internal/types"

// StandardInput is the number of the stream that get and eof read by default.
const StandardInput = -2

const (
	attributeBits = "Dir=0x1 Read=0x2 Write=0x4 Execute=0x8 Hidden=0x10 System=0x20 Volume=0x40 Archive=0x80"
	attributeDoc  = "A bit of a file's attributes."
)

func fileModule() *Module {
	name := in(types.String, "path")
	return newModule("File", "Whole files. A routine that fails sets `Error.Last`, and the program goes on.",
		World.routine("Exists", function(types.Boolean, name), "Whether there is a file, not a folder, of that name."),
		World.routine("Status", procedure(name, out(types.Int, "size", "attributes", "time")),
			"The size, attributes and time of change of a file or folder; all -1 on failure."),
		World.routine("Copy", procedure(in(types.String, "from", "to")), "Copies a file."),
		World.routine("Rename", procedure(in(types.String, "path", "newName")),
			"Renames a file or folder within its folder, never replacing another."),
		World.routine("Delete", procedure(name), "Deletes a file."),
		World.routine("DiskFree", function(types.Int, name),
			"The bytes free on a path's disk, at most `maxint`; -1 on failure."),
		World.routine("FullPath", function(types.String, name), "The absolute path, with forward slashes."),
		World.routine("Parent", function(types.String, name), "The absolute path of the folder that holds a path."),
		Pure.routine("SplitPath", procedure(name, out(types.String, "folder", "name")),
			"Splits a path before its last name."),
		Pure.routine("CreatePath", function(types.String, in(types.String, "folder", "name")),
			"Joins a folder and a name."),
	).with(family("ootAttr*", attributeDoc, attributeBits+` OwnerRead=0x100 OwnerWrite=0x200 OwnerExecute=0x400
		GroupRead=0x800 GroupWrite=0x1000 GroupExecute=0x2000 OtherRead=0x4000 OtherWrite=0x8000 OtherExecute=0x10000`))
}

func dirModule() *Module {
	name, number := in(types.String, "path"), in(types.Int, "stream")
	return newModule("Dir", "Folders. A routine that fails sets `Error.Last`, and the program goes on.",
		World.routine("Exists", function(types.Boolean, name), "Whether there is a folder of that name."),
		World.routine("Current", function(types.String), "The folder in which file names start."),
		World.routine("Change", procedure(name), "Changes that folder."),
		World.routine("Create", procedure(name), "Makes a folder."),
		World.routine("Delete", procedure(name), "Deletes an empty folder."),
		World.routine("Open", function(types.Int, name),
			"Starts a listing of a folder: `.` and `..`, then its names in alphabetical order; 0 on failure."),
		World.routine("Get", function(types.String, number),
			"The next name in a listing, or the empty string after the last."),
		World.routine("GetLong",
			procedure(number, out(types.String, "name"), out(types.Int, "size", "attributes", "time")),
			"The next name, with what `File.Status` tells of it."),
		World.routine("Close", procedure(number), "Ends a listing."),
	).with(family("attr*", attributeDoc, attributeBits))
}

func streamModule() *Module {
	number := in(types.Int, "stream")
	eof := World.routine("eof", function(types.Boolean, number),
		"Whether nothing is left to read; by default, of the standard input.").defaults(StandardInput)
	eof.Routine.Signature.Parens = false // it is called without them too
	return newModule("Stream", "Open streams.", eof,
		World.routine("FlushAll", procedure(), "Writes out what is buffered for every stream."),
		World.routine("Flush", procedure(number), "Writes out what is buffered for a stream."),
	)
}
