package loader

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/internal/files"
	"turing/internal/host"
	"turing/internal/host/disk"
	"turing/source"
)

// inFolderWith moves to a new folder, whose files hold their own names.
func inFolderWith(t *testing.T, names ...string) {
	t.Chdir(t.TempDir())
	for _, name := range names {
		require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o777))
		require.NoError(t, os.WriteFile(name, []byte(name), 0o666))
	}
}

func load(t *testing.T, l *Loader, from *source.File, name string) *source.File {
	t.Helper()
	file, err := l.Load(from, name)
	require.NoError(t, err)
	return file
}

func TestFindsFilesBesideTheOneThatNamesThem(t *testing.T) {
	inFolderWith(t, "my work/lock.t", "my work/Parts/a.inc", "my work/Parts/b.t", "my work/Parts.tu", "my work/Parts.t")
	l := New(files.New(disk.FS{}, "my work"))
	main := load(t, l, nil, "my work/lock.t")
	assert.Equal(t, filepath.FromSlash("my work/lock.t"), main.Name)

	part := load(t, l, main, `parts\A.INC`)
	assert.Equal(t, "my work/Parts/a.inc", part.Text)
	assert.Equal(t, "my work/Parts/b.t", load(t, l, part, "b").Text)
	assert.Equal(t, "my work/Parts.tu", load(t, l, main, "Parts").Text)
	assert.Same(t, main, load(t, l, part, "../LOCK.t"))

	_, err := l.Load(main, "Lock")
	assert.ErrorIs(t, err, fs.ErrNotExist, "a program is not its own unit")
}

func TestLinksLeadToOneFile(t *testing.T) {
	inFolderWith(t, "a.t")
	_ = os.Symlink("a.t", "b.t") // Wine reports success, and makes none
	if _, err := os.Lstat("b.t"); err != nil {
		t.Skip(err)
	}
	l := New(files.New(disk.FS{}, ""))
	assert.Same(t, load(t, l, nil, "a.t"), load(t, l, nil, "b.t"))
}

func TestErrors(t *testing.T) {
	inFolderWith(t, "in/main.t", "in/big.t", "in/folder/x", "out.t")
	require.NoError(t, os.Truncate("in/big.t", source.MaxSize+1))
	l := New(files.New(disk.Sandbox("in"), "in"))
	main := load(t, l, nil, "in/main.t")
	for name, want := range map[string]error{
		"absent":       fs.ErrNotExist,
		"folder":       host.ErrIsFolder,
		"big":          files.ErrTooLarge,
		"../out.t":     host.ErrOutside,
		"%oot/lib/GUI": source.ErrSystemFolder,
	} {
		_, err := l.Load(main, name)
		assert.ErrorIs(t, err, want, name)
	}

	_, err := l.Load(nil, "in/absent.t")
	assert.EqualError(t, err, `there is no file "`+filepath.FromSlash("in/absent.t")+`"`)
	_, err = New(files.New(disk.FS{}, "")).Load(nil, os.DevNull)
	assert.ErrorIs(t, err, ErrNotOrdinary)
}
