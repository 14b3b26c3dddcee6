//go:build darwin || dragonfly || freebsd || netbsd || openbsd

package terminal

import "golang.org/x/sys/unix"

const (
	getModes    = unix.TIOCGETA
	setModes    = unix.TIOCSETA
	noCharacter = 0xFF
)
