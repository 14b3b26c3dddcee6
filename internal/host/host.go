// Package host is what a run needs of the world, as small interfaces: a FileSystem,
// a Screen, a Keyboard, an Input and a Clock.
//
// The engine and the library know only these. The packages beneath this one implement
// them, and package interp chooses among those: disk and overlay for files, terminal
// for a real terminal, and plain for any other reader and writer. Whatever is the same
// for every implementation lies above the interfaces: the rules for file names are in
// package files, and the editing of a line is in package keyboard.
package host

import "time"

// Clock tells the date, the time and the time zone. A run reads it once, and then follows the kernel's clock.
type Clock interface {
	Now() time.Time
}

// SystemClock is the computer's Clock.
type SystemClock struct{}

// Now implements Clock.
func (SystemClock) Now() time.Time { return time.Now() }

// FixedClock is a Clock that starts every run at the same moment.
type FixedClock time.Time

// Now implements Clock.
func (c FixedClock) Now() time.Time { return time.Time(c) }
