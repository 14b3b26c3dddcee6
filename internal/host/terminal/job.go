package terminal

import (
	"os"
	"sync"
)

// Job is the standard output of a command that has the process to itself. A run that is given it in
// place of the file gives the terminal back when the user presses Ctrl-Z, and takes it again after `fg`.
//
// It is for a command alone, because Go can't give a signal that it has once caught its default meaning again.
type Job struct {
	file *os.File

	mutex    sync.Mutex
	screen   *screen // of the newest run; either may be nil
	keyboard *keyboard
	catching bool
}

// NewJob makes a Job. It catches no signal until a run uses the terminal.
func NewJob(stdout *os.File) *Job { return &Job{file: stdout} }

func (j *Job) Write(text []byte) (int, error) { return j.file.Write(text) }

func (j *Job) attach(screen *screen, keyboard *keyboard) {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	j.screen, j.keyboard = screen, keyboard
	if !j.catching {
		j.catching = true
		catchSuspension(j)
	}
}

// WithoutTerminal gives the terminal back for as long as action takes, whatever the run is doing.
func (j *Job) WithoutTerminal(action func()) {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	if j.screen != nil {
		j.screen.out.pause()
		defer func() { j.screen.out.resume(isForeground(j.file)) }()
	}
	if j.keyboard != nil {
		j.keyboard.pause()
		defer j.keyboard.resume()
	}
	action()
}
