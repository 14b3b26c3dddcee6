package predefined

// The kinds of thing that are out of scope.
const (
	graphics     = "graphics"
	sound        = "sound"
	mouse        = "mouse"
	gui          = "GUI"
	network      = "network"
	shellCommand = "shell command"
	hardware     = "hardware"
	rawMemory    = "raw memory"
	encryption   = "encryption"
	iniFile      = "INI file"
)

// uselessDoc describes the constants of refused modules. They are harmless, and their names are reserved.
const uselessDoc = "Of use only to routines that are out of scope."

func refusedModule(name, kind string, members ...[]Entry) *Module {
	return (&Module{Name: name, Refused: kind}).with(members...)
}

func refusedModules() []*Module {
	return []*Module{
		refusedModule("Config", hardware, family("*", uselessDoc, `cdScreenHeight=1000 cdScreenWidth=1010
			cdMaxNumColours=1020 cdMaxNumColors=1020 cdMaxPages=1030 clRelease=2000 clLanguageVersion
			clMaxNumStreams clMaxNumDirStreams clMaxRunTimeArgs cmProcessor=3000 cmFPU cmOS`)),
		refusedModule("Cryptography", encryption),
		refusedModule("Dialog", gui),
		refusedModule("Draw", graphics, family("draw*", uselessDoc, "Solid=0 Dash Dot DashDot DashDotDot")),
		refusedModule("Font", graphics, family("defFont*", uselessDoc, "ID=-10 Id=-10")),
		refusedModule("FutureOotPredefModules", gui, family("*", "Reserved, and of no use.", `Print=0 Video=0 Comm=0
			Pen=0 Brush=0 ListBox=0 EditBox=0 CheckBox=0 DropBox=0 RadioButton=0 Button=0 Menu=0`)),
		refusedModule("GL", graphics),
		refusedModule("GUI", gui).imported(),
		refusedModule("IniFile", iniFile),
		refusedModule("Joystick", hardware, family("joy*", uselessDoc, "stick1=0 stick2 Min=-5000 Max=5000")),
		refusedModule("Mouse", mouse),
		refusedModule("Music", sound),
		refusedModule("Net", network),
		refusedModule("PC", hardware),
		refusedModule("Sprite", graphics),
		refusedModule("Window", graphics, family("*", uselessDoc, `defWinId=-1 defWinID=-1 errWinId errWinID=0
			winPosBottom=-9917 winPosTrueMiddle winPosMiddle winPosTop winPosRight winPosCentre
			winPosCenter=-9912 winPosLeft`)),
	}
}

func picModule() *Module {
	return refusedModule("Pic", graphics, family("pic*", uselessDoc, pictureModes))
}
