package golden

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"turing/internal/atomicfile"
	"turing/internal/files"
	"turing/internal/loader"
)

// The endings of a test's files.
const (
	input   = ".in"
	output  = ".out"
	failure = ".err"
	events  = ".events"
	picture = ".png"
)

// Endings are those of the files that go with a program.
var Endings = [...]string{input, output, failure, events, picture}

// testFile is one of the files that go with a program.
type testFile struct {
	path   string
	exists bool
	held   []byte // if not nil, the contents, and there is nothing on the disk
}

// file finds a testFile, whose ending may be in capitals if it came from Windows.
func (c *Case) file(ending string) testFile {
	for _, path := range [...]string{c.Stem + ending, c.Stem + strings.ToUpper(ending)} {
		if _, err := os.Lstat(path); err == nil {
			return testFile{path: path, exists: true}
		}
	}
	return testFile{path: c.Stem + ending}
}

// hasFiles reports whether any file shows that the program is a test.
func (c *Case) hasFiles() bool {
	return slices.ContainsFunc(Endings[:], func(ending string) bool { return c.file(ending).exists })
}

func (f testFile) name() string { return filepath.Base(f.path) }

// largestFile keeps a wrong file from exhausting memory.
const largestFile = 1 << 30

// read gives nothing for a file that does not exist.
func (f testFile) read() ([]byte, error) {
	if !f.exists || f.held != nil {
		return f.held, nil
	}
	info, err := os.Stat(f.path)
	switch {
	case err != nil:
		return nil, unreadable(f.path, err)
	case !info.Mode().IsRegular():
		return nil, unreadable(f.path, loader.ErrNotOrdinary)
	case info.Size() > largestFile:
		return nil, unreadable(f.path, files.ErrTooLarge)
	}
	data, err := os.ReadFile(f.path)
	if err != nil {
		return nil, unreadable(f.path, err)
	}
	return data, nil
}

// replace writes the file whole or not at all. It replaces a link, and never writes through one.
func (f testFile) replace(text string) error {
	if err := atomicfile.Write(f.path, []byte(text)); err != nil {
		return fmt.Errorf("cannot write \"%s\": %w", f.path, files.Cause(err))
	}
	return nil
}
