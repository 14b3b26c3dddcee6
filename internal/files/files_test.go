package files

import (
	"errors"
	"hash/fnv"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/internal/host"
	"turing/internal/host/disk"
	"turing/internal/host/overlay"
)

const create = os.O_WRONLY | os.O_CREATE | os.O_TRUNC

func onDisk(folder string) FS    { return New(disk.FS{}, folder) }
func inSandbox(folder string) FS { return New(disk.Sandbox(folder), folder) }

// tree makes files that each hold their own name.
func tree(t *testing.T, names ...string) string {
	t.Helper()
	root := t.TempDir()
	for _, name := range names {
		path := filepath.Join(root, name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o777))
		require.NoError(t, os.WriteFile(path, []byte(name), 0o666))
	}
	return root
}

func read(t *testing.T, f FS, name string) string {
	t.Helper()
	_, data, err := f.ReadFile(name, 1<<20)
	require.NoError(t, err)
	return string(data)
}

func write(f FS, name string, flag int, text string) error {
	file, err := f.Open(name, flag)
	if err != nil {
		return err
	}
	_, err = io.WriteString(file, text)
	return errors.Join(err, file.Close())
}

func TestWindowsNames(t *testing.T) {
	root := tree(t, "My Parts/Scores.TXT", "main/x")
	for _, f := range []FS{onDisk(root), inSandbox(root), onDisk(root).Overlay(nil)} {
		assert.Equal(t, "My Parts/Scores.TXT", read(t, f, `my parts\scores.txt`))
		assert.Equal(t, "main/x", read(t, f, "main/X."))
		assert.Equal(t, "My Parts/Scores.TXT", read(t, f.In(f.Find("MAIN")), `..\MY PARTS/scores.txt`))
	}
	require.NoError(t, write(onDisk(root), `my parts\New.txt`, create, ""))
	assert.FileExists(t, filepath.Join(root, "My Parts", "New.txt"))
}

func TestExactMatchWins(t *testing.T) {
	root := tree(t, "A", "a")
	if names, _ := onDisk(root).List("."); len(names) < 2 {
		t.Skip("this disk ignores letter case")
	}
	assert.Equal(t, "a", read(t, onDisk(root), "a"))
	assert.Equal(t, "A", read(t, onDisk(root), "A"))
}

func TestReadFileRefusals(t *testing.T) {
	f := onDisk(tree(t, "d/long"))
	for name, want := range map[string]error{"d/long": ErrTooLarge, "d": host.ErrIsFolder, "absent": fs.ErrNotExist} {
		_, _, err := f.ReadFile(name, 5)
		assert.ErrorIs(t, err, want)
	}
}

func TestSandbox(t *testing.T) {
	root := tree(t, "outside", "in/data")
	f := inSandbox(filepath.Join(root, "in"))
	names := []string{"../outside", `..\OUTSIDE`, filepath.Join(root, "outside")}
	link := filepath.Join(root, "in", "link")
	_ = os.Symlink("../outside", link) // Wine reports success, and makes none
	if _, err := os.Lstat(link); err == nil {
		names = append(names, "link", "LINK")
	}
	for _, name := range names {
		for _, view := range []FS{f, f.Overlay(nil)} {
			_, _, err := view.ReadFile(name, 100)
			assert.ErrorIs(t, err, host.ErrOutside, name)
		}
		assert.ErrorIs(t, write(f.Overlay(nil), name, create, ""), host.ErrOutside, name)
	}
	_, err := f.List("..")
	assert.ErrorIs(t, err, host.ErrOutside)
	for _, err := range []error{write(f, "data", create, ""), f.Remove("data"), f.Rename("data", "b"), f.Mkdir("d")} {
		assert.ErrorIs(t, err, host.ErrReadOnly)
	}
	assert.Equal(t, "in/data", read(t, f, "data"))
}

func TestOverlayActsLikeTheDisk(t *testing.T) {
	kept := tree(t, "old", "gone", "d/inner")
	for _, f := range []FS{onDisk(tree(t, "old", "gone", "d/inner")), inSandbox(kept).Overlay(nil)} {
		require.NoError(t, write(f, "OLD", os.O_RDWR|os.O_CREATE, "b"))
		require.NoError(t, f.Remove("gone"))
		require.NoError(t, f.Mkdir("e"))
		require.NoError(t, write(f, "e/new", create, "new"))
		require.NoError(t, f.Rename("d", "e/moved"))
		assert.ErrorIs(t, write(f, "d/x", create, ""), fs.ErrNotExist)
		assert.ErrorIs(t, f.Remove("e"), host.ErrNotEmpty)
		assert.ErrorIs(t, f.Rename("old", "e/new"), fs.ErrExist)
		assert.ErrorIs(t, f.Mkdir("old"), fs.ErrExist)
		assert.Error(t, f.Rename("e", "e/moved/e"))
		assert.Equal(t, "bld", read(t, f, "old"))
		assert.Equal(t, "d/inner", read(t, f, `E\MOVED\inner`))
		names, err := f.List(".")
		require.NoError(t, err)
		assert.Equal(t, []string{"e", "old"}, names)
	}
	names, err := onDisk(kept).List(".")
	require.NoError(t, err)
	assert.Equal(t, []string{"d", "gone", "old"}, names)
	assert.Equal(t, "old", read(t, onDisk(kept), "old"))
}

func TestOverlayIsBoundedAndCharged(t *testing.T) {
	var held int64
	f := onDisk(t.TempDir()).Overlay(func(bytes int64) error { held += bytes; return nil })
	require.NoError(t, write(f, "a", create, ""))
	empty := held
	require.NoError(t, write(f, "a", create, "12345"))
	assert.Equal(t, empty+5, held)

	file, err := f.Open("a", os.O_RDWR)
	require.NoError(t, err)
	_, err = file.Seek(overlay.Limit, io.SeekStart)
	require.NoError(t, err)
	_, err = file.Write([]byte{1})
	assert.ErrorIs(t, err, host.ErrFull)

	require.NoError(t, f.Remove("a"))
	assert.Equal(t, empty+5, held, "it is still open")
	require.NoError(t, file.Close())
	assert.Equal(t, empty, held)
}

func TestOverlayHashIgnoresOrder(t *testing.T) {
	root := t.TempDir()
	sum := func(names ...string) uint64 {
		f, h := onDisk(root).Overlay(nil), fnv.New64()
		for _, name := range names {
			require.NoError(t, write(f, name, create, name))
		}
		f.Hash(h)
		return h.Sum64()
	}
	assert.Equal(t, sum("a", "b"), sum("b", "a"))
	assert.NotEqual(t, sum("a", "b"), sum("a", "c"))
}
