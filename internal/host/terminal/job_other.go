//go:build !unix

package terminal

import "os"

// Only Unix has job control.

func catchSuspension(*Job)       {}
func isForeground(*os.File) bool { return true }
