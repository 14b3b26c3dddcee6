// Package files is the file system as a Turing program sees it: for includes,
// units, open, and the File and Dir modules.
//
// Most Turing programs were written on Windows, so a name may use backslashes
// and any letter case; an exact match wins. An FS carries its own current
// folder, so runs in one Go process never disturb each other. Beneath these
// rules lies a host.FileSystem, which knows only absolute paths.
package files

import (
	"context"
	"encoding/binary"
	"errors"
	"hash"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"turing/internal/host"
	"turing/internal/host/overlay"
)

// ErrTooLarge is the cause of a ReadFile that passes its limit.
var ErrTooLarge = errors.New("the file is too large")

var (
	errNotOrdinary = errors.New("it is not an ordinary file")
	errOntoItself  = errors.New("a file cannot be copied onto itself")
)

// The bytes that Copy moves at a time.
const (
	smallestCopy = 4 << 10
	largestCopy  = 1 << 20
)

// FS is a file system with a current folder. It is a small value, to be copied.
// Its errors are of type *fs.PathError.
type FS struct {
	system  host.FileSystem
	folder  string // as the user spelled it, so that messages do too
	beside  string // where to look for what is not in folder; empty for nowhere
	working string // the system's working folder
	index   *nameIndex
	context func() context.Context // nil if nothing is ever given up
}

// New is a file system seen from folder, or from its working folder if that is empty.
func New(system host.FileSystem, folder string) FS {
	return FS{system: system, folder: folder, working: system.WorkingFolder(), index: &nameIndex{}}
}

// Overlay is f with every change kept in memory. It serves one run at a time. If
// charge is not nil, it is told of each change in the bytes held, and may refuse growth.
func (f FS) Overlay(charge func(bytes int64) error) FS {
	f.system, f.index = overlay.New(f.system, charge), &nameIndex{}
	return f
}

// Until is f with files that give up a read, or a wait for another program, when a context ends.
// It asks for the context each time, since an open file may outlast many of them.
func (f FS) Until(context func() context.Context) FS {
	f.context = context
	return f
}

// In is the same file system seen from another folder, whose path is as Find gives it.
func (f FS) In(folder string) FS {
	f.folder, f.beside = folder, ""
	return f
}

// Beside makes a file system that is seen from the working folder look in the program's
// folder too, for what the working folder lacks. The original runs a program in its own
// folder, while a shell's user expects the working one. Nothing that is found
// only in this way is ever emptied, renamed or deleted.
func (f FS) Beside(program string) FS {
	if folder := filepath.Dir(program); f.folder == "" && folder != "." {
		f.beside = folder
	}
	return f
}

// here is f without its second folder.
func (f FS) here() FS { return f.In(f.folder) }

// ReadFile reads a file of at most limit bytes, and gives its path as Find does.
func (f FS) ReadFile(name string, limit int64) (path string, data []byte, err error) {
	path = f.Find(name)
	file, err := f.open(path, os.O_RDONLY)
	if err != nil {
		return path, nil, err
	}
	data, err = io.ReadAll(io.LimitReader(file, limit+1))
	if err == nil && int64(len(data)) > limit {
		data, err = nil, ErrTooLarge
	}
	return path, data, failure("read", path, errors.Join(err, file.Close()))
}

// Open opens a file, never a folder, with the flags of os.OpenFile.
func (f FS) Open(name string, flag int) (host.File, error) {
	if flag&os.O_TRUNC != 0 {
		f = f.here()
	}
	return f.open(f.Find(name), flag)
}

func (f FS) open(path string, flag int) (file host.File, err error) {
	full := f.absolute(path)
	info, err := f.system.Stat(full)
	switch {
	case err != nil && flag&os.O_CREATE != 0:
		err = f.changing("", full, func() (err error) {
			file, err = f.openOrdinary(full, flag)
			return err
		})
	case err != nil || info.Mode().IsRegular():
		file, err = f.openOrdinary(full, flag)
	case info.IsDir():
		err = host.ErrIsFolder
	default:
		file, err = f.openSpecial(full, flag)
	}
	return file, failure("open", path, err)
}

// Stat describes a file or folder, following links.
func (f FS) Stat(name string) (fs.FileInfo, error) {
	info, err := f.system.Stat(f.FullPath(name))
	return info, failure("find", name, err)
}

// List gives the sorted names in a folder.
func (f FS) List(name string) ([]string, error) {
	if info, err := f.Stat(name); err == nil && !info.IsDir() {
		return nil, failure("list", name, host.ErrNotFolder)
	}
	names, err := f.system.List(f.FullPath(name))
	slices.Sort(names)
	return names, failure("list", name, err)
}

// Mkdir makes a folder.
func (f FS) Mkdir(name string) error {
	path := f.FullPath(name)
	return failure("create", name, f.changing("", path, func() error { return f.system.Mkdir(path) }))
}

// Remove deletes a file or an empty folder.
func (f FS) Remove(name string) error {
	path := f.here().FullPath(name)
	if info, err := f.system.Stat(path); err == nil && info.IsDir() {
		if names, _ := f.system.List(path); len(names) > 0 {
			return failure("delete", name, host.ErrNotEmpty)
		}
	}
	return failure("delete", name, f.changing(path, "", func() error { return f.system.Remove(path) }))
}

// Rename moves a file or folder. As on Windows, it never replaces another.
func (f FS) Rename(from, to string) error {
	f = f.here()
	source, target := f.FullPath(from), f.FullPath(to)
	if _, err := f.system.Stat(source); err != nil {
		return failure("rename", from, err)
	}
	if f.isOneFile(source, target) {
		// Only the letter case changes, so it is taken from the name as it was given.
		name := filepath.Base(f.join(strings.ReplaceAll(to, `\`, "/")))
		if target = filepath.Join(filepath.Dir(source), name); target == source {
			return nil
		}
	} else if f.exists(target) {
		if host.IsReservedName(target) { // a device exists in every folder
			return failure("rename to", to, host.ErrReservedName)
		}
		return failure("rename to", to, fs.ErrExist)
	}
	return failure("rename", from, f.changing(source, target, func() error { return f.system.Rename(source, target) }))
}

// Copy copies an ordinary file. If that fails part of the way, no new file is left behind.
func (f FS) Copy(from, to string) error {
	original, err := f.Stat(from)
	if err != nil {
		return err
	}
	if !original.Mode().IsRegular() && !original.IsDir() {
		return failure("copy", from, errNotOrdinary)
	}
	other, absent := f.Stat(to)
	if absent == nil && (os.SameFile(original, other) || f.isOneFile(f.FullPath(from), f.FullPath(to))) {
		return failure("copy", from, errOntoItself)
	}
	source, err := f.Open(from, os.O_RDONLY)
	if err != nil {
		return err
	}
	defer source.Close() //nolint:errcheck // it was only read
	target, err := f.Open(to, os.O_WRONLY|os.O_CREATE|os.O_TRUNC)
	if err != nil {
		return err
	}
	_, err = io.CopyBuffer(target, source, make([]byte, min(max(original.Size(), smallestCopy), largestCopy)))
	if err = errors.Join(err, target.Close()); err != nil && absent != nil {
		_ = f.Remove(to) // the first failure is the one to report
	}
	return failure("copy", from, err)
}

// Free is the number of bytes that could still be written beside a file or in a folder.
func (f FS) Free(name string) (uint64, error) {
	info, err := f.Stat(name)
	if err != nil {
		return 0, err
	}
	path := f.FullPath(name)
	if !info.IsDir() {
		path = filepath.Dir(path)
	}
	return f.system.Free(path)
}

// Hash writes the current folder and an overlay's changes to h.
func (f FS) Hash(h hash.Hash) {
	h.Write(append(binary.AppendUvarint(nil, uint64(len(f.folder))), f.folder...))
	if changes, ok := f.system.(*overlay.FS); ok {
		changes.Hash(h)
	}
}

// Cause is why an operation failed, without the operation and the path.
func Cause(err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		return Cause(inner.Err)
	}
	if inner, ok := errors.AsType[*os.LinkError](err); ok {
		return inner.Err
	}
	return err
}

func failure(operation, path string, err error) error {
	if err == nil {
		return nil
	}
	return &fs.PathError{Op: operation, Path: path, Err: Cause(err)}
}
