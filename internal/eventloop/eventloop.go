// Package eventloop shares the one thread of a WebAssembly build with JavaScript.
//
// There Go preempts no goroutine, and JavaScript handles its events only while every goroutine is idle.
// So without help, neither a timer nor a click could cancel a busy loop.
package eventloop

import (
	"runtime"
	"time"
)

// JavaScript gets the first part of each period.
const (
	period = 50 * time.Millisecond
	turn   = 2 * time.Millisecond
)

// Yield lets other goroutines run, and at times JavaScript. Work that may go on for long should call it every
// millisecond or so. On any other system it does nothing.
//
// JavaScript's turns are fixed by the clock, so that several busy goroutines all go idle together.
func Yield() {
	if runtime.GOOS == "js" {
		yield()
	}
}

func yield() {
	if time.Duration(time.Now().UnixNano())%period < turn {
		time.Sleep(turn)
	} else {
		runtime.Gosched()
	}
}
