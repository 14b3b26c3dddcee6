//go:build !unix && !windows

package terminal

import (
	"io"
	"os"
	"time"

	"turing/internal/host"
)

// In WebAssembly no file is a terminal, so every console is plain and no device is ever made.

const terminalPath = ""

func enableEscapes(*os.File) (restore func(), ok bool) { return func() {}, false }
func canPoll(*os.File) bool                            { return false }
func isReadable(*os.File, time.Duration) bool          { return true }

type device struct{ file *os.File }

func (*device) setMode(host.KeyUse)                   {}
func (*device) editsLines() bool                      { return false }
func (*device) readEditedLine() []host.Key            { return nil }
func (*device) readKey(host.KeyUse) (host.Key, error) { return host.NoKey, io.EOF }
