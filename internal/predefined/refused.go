package predefined

// The kinds of thing that are out of scope.
const (
	dosScreen    = "MS-DOS screen"
	openGL       = "OpenGL"
	dialog       = "file dialog"
	unfinished   = "Windows control"
	network      = "network"
	shellCommand = "shell command"
	hardware     = "hardware"
	rawMemory    = "raw memory"
	encryption   = "encryption"
	iniFile      = "INI file"
)

func refusedModule(name, kind string, members ...[]Entry) *Module {
	return (&Module{Name: name, Refused: kind}).with(members...)
}

func refusedModules() []*Module {
	return []*Module{
		refusedModule("Cryptography", encryption),
		refusedModule("Dialog", dialog),
		refusedModule("FutureOotPredefModules", unfinished, family("*", "Reserved, and of no use.", `Print=0 Video=0
			Comm=0 Pen=0 Brush=0 ListBox=0 EditBox=0 CheckBox=0 DropBox=0 RadioButton=0 Button=0 Menu=0`)),
		refusedModule("GL", openGL),
		refusedModule("IniFile", iniFile),
		refusedModule("Net", network),
		refusedModule("PC", hardware),
	}
}
