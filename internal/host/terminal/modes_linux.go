package terminal

import "golang.org/x/sys/unix"

const (
	getModes    = unix.TCGETS
	setModes    = unix.TCSETS
	noCharacter = 0
)
