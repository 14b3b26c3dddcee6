package host

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode"
)

// FileSystem holds files under clean, absolute paths, in the form of package filepath.
// Its errors match those of package fs or the ones below, and need not name the path.
type FileSystem interface {
	// WorkingFolder is where relative names start.
	WorkingFolder() string
	// Open takes the flags of os.OpenFile. It is never given a folder.
	Open(path string, flag int) (File, error)
	// Stat follows links.
	Stat(path string) (fs.FileInfo, error)
	// List gives the names in a folder, in any order, in a slice that the caller may change.
	List(path string) ([]string, error)
	Mkdir(path string) error
	// Remove deletes a file or an empty folder.
	Remove(path string) error
	// Rename is given a target that does not exist, or that is the source in another letter case.
	Rename(from, to string) error
	// Free is the number of bytes that could still be written in a folder.
	Free(folder string) (uint64, error)
}

// File is an open file.
type File interface {
	io.ReadWriteSeeker
	io.Closer
}

// WriteFlags are the flags that make an Open change the file.
const WriteFlags = os.O_WRONLY | os.O_RDWR | os.O_CREATE | os.O_TRUNC

// Errors of a FileSystem that package fs has no name for.
var (
	ErrIsFolder     = errors.New("it is a folder")
	ErrNotFolder    = errors.New("it is not a folder")
	ErrNotEmpty     = errors.New("the folder is not empty")
	ErrFull         = errors.New("the files kept in memory have reached their limit")
	ErrOutside      = errors.New("the sandbox reads only ordinary files below the program's folder")
	ErrReadOnly     = errors.New("the sandbox changes no file")
	ErrInUse        = errors.New("the file is open, in this program or in another")
	ErrReservedName = errors.New("the name is one that Windows keeps for a device, like CON, NUL, AUX, PRN and COM1")
	ErrBadCharacter = errors.New(`a name on Windows cannot contain < > : " | ? * or a control character`)
)

// FoldName gives one form for all the spellings of a name that Windows takes for the same:
// it ignores letter case, and dots and blanks at the end.
func FoldName(name string) string {
	return strings.Map(func(r rune) rune { return unicode.ToLower(unicode.ToUpper(r)) }, strings.TrimRight(name, ". "))
}

// IsForbiddenOnWindows reports whether no name there can contain a character.
func IsForbiddenOnWindows(r rune) bool { return r < ' ' || strings.ContainsRune(`<>:"|?*`, r) }

// IsReservedName reports whether a path ends in the name of a device, which only Windows has. Which
// names are, with an extension, depends on the version of Windows, and filepath.IsLocal asks it.
func IsReservedName(path string) bool {
	_, name := filepath.Split(path)
	return name != "" && name != ".." && !strings.ContainsFunc(name, IsForbiddenOnWindows) && !filepath.IsLocal(name)
}
