package files

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/internal/host"
	"turing/internal/host/disk"
)

// caselessDisk reads as the disks of Windows and macOS do. Its files must have lower-case names.
type caselessDisk struct {
	disk.FS
	root string
}

func (d caselessDisk) lowered(path string) string {
	if below, ok := strings.CutPrefix(path, d.root); ok {
		return d.root + strings.ToLower(below)
	}
	return path
}

func (d caselessDisk) Stat(path string) (fs.FileInfo, error) { return d.FS.Stat(d.lowered(path)) }
func (d caselessDisk) List(path string) ([]string, error)    { return d.FS.List(d.lowered(path)) }
func (d caselessDisk) Open(path string, flag int) (host.File, error) {
	return d.FS.Open(d.lowered(path), flag)
}

func TestOverlayOnADiskThatIgnoresCase(t *testing.T) {
	root := tree(t, "class/scores.txt")
	f := New(caselessDisk{root: root}, root).Overlay(nil)
	require.NoError(t, write(f, "CLASS/Scores.txt", create, "new"))
	assert.Equal(t, "new", read(t, f, "class/scores.txt"))

	require.NoError(t, f.Rename("class/scores.txt", "class/SCORES.txt"))
	names, err := f.List("Class")
	require.NoError(t, err)
	assert.Equal(t, []string{"SCORES.txt"}, names)
	assert.ErrorIs(t, f.Copy("class/scores.txt", "CLASS/Scores.TXT"), errOntoItself)

	require.NoError(t, f.Remove("Class/Scores.TXT"))
	_, err = f.Stat("class/scores.txt")
	assert.ErrorIs(t, err, fs.ErrNotExist)
}

// countingDisk counts the names that it lists.
type countingDisk struct {
	host.FileSystem
	listed int
}

func (d *countingDisk) List(path string) ([]string, error) {
	names, err := d.FileSystem.List(path)
	d.listed += len(names)
	return names, err
}

func TestCreatingFilesListsALinearNumberOfNames(t *testing.T) {
	const files = 4000
	inMemory := &countingDisk{FileSystem: onDisk("").Overlay(nil).system}
	f := New(inMemory, t.TempDir())
	for i := range files {
		require.NoError(t, write(f, fmt.Sprintf("File%d", i), create, "x"))
	}
	assert.Less(t, inMemory.listed, 5*files)
	assert.Equal(t, "x", read(t, f, "FILE3999"))
}

// interruptedDisk ends a context once a file has been opened for writing.
type interruptedDisk struct {
	disk.FS
	cancel context.CancelFunc
}

func (d interruptedDisk) Open(path string, flag int) (host.File, error) {
	if flag&os.O_CREATE != 0 {
		d.cancel()
	}
	return d.FS.Open(path, flag)
}

func TestACopyIsGivenUpWithItsContext(t *testing.T) {
	root := tree(t, "large")
	ctx, cancel := context.WithCancel(t.Context())
	f := New(interruptedDisk{cancel: cancel}, root).Until(func() context.Context { return ctx })
	assert.ErrorIs(t, f.Copy("large", "copy"), context.Canceled)
	assert.NoFileExists(t, filepath.Join(root, "copy"))
}
