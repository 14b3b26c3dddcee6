// Package files is the file system as a Turing program sees it: for includes,
// units, open, and the File and Dir modules.
//
// Most Turing programs were written on Windows, so a name may use backslashes
// and any letter case; an exact match wins. An FS carries its own current
// folder, so runs in one Go process never disturb each other. Beneath the naming
// rules lies a store: the disk, a sandbox that only reads below one folder, or an
// overlay on either that keeps all changes in memory.
package files

import (
	"errors"
	"hash"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Errors that the operating system has no portable name for. Each comes inside an *fs.PathError.
var (
	ErrIsFolder  = errors.New("it is a folder")
	ErrNotFolder = errors.New("it is not a folder")
	ErrNotEmpty  = errors.New("the folder is not empty")
	ErrTooLarge  = errors.New("the file is too large")
	ErrFull      = errors.New("the files kept in memory have reached their limit")
	ErrOutside   = errors.New("the sandbox reads only ordinary files below the program's folder")
	ErrReadOnly  = errors.New("the sandbox changes no file")
)

// File is an open file.
type File interface {
	io.ReadWriteSeeker
	io.Closer
}

// store holds files under exact, clean, absolute paths.
type store interface {
	open(path string, flag int) (File, error)
	stat(path string) (fs.FileInfo, error)
	list(path string) ([]string, error)
	mkdir(path string) error
	remove(path string) error
	rename(from, to string) error
	free(folder string) (uint64, error)
}

// FS is a file system with a current folder. It is a small value, to be copied;
// the zero FS is the disk, seen from the working folder.
type FS struct {
	folder  string // as the user spelled it, so that messages do too
	beside  string // where to look for what is not in folder; empty for nowhere
	working string // the process's working folder; empty if not yet asked for
	store   store
}

// Disk is the real file system, seen from folder.
func Disk(folder string) FS {
	working, _ := os.Getwd() // without one, paths stay relative and still work
	return FS{folder: folder, working: working, store: disk{}}
}

// Sandbox is a file system that reads only below folder, even through links, and changes nothing.
func Sandbox(folder string) FS {
	f := Disk(folder)
	f.store = sandbox{root: f.absolute(folder)}
	return f
}

// Overlay is f with every change kept in memory. It serves one run at a time. If
// charge is not nil, it is told of each change in the bytes held, and may refuse growth.
func (f FS) Overlay(charge func(bytes int64) error) FS {
	f.store = &overlay{below: f.backing(), charge: charge}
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

// Find gives the path that name stands for, whether or not the file exists. The
// path is relative to the working folder if name and the current folder are relative.
func (f FS) Find(name string) string {
	path := f.join(name)
	if strings.Contains(name, `\`) && !f.exists(path) {
		path = f.join(strings.ReplaceAll(name, `\`, "/"))
	}
	if path = f.matchCase(path); f.beside != "" && !f.exists(path) {
		if other := f.In(f.beside).Find(name); f.exists(other) {
			return other
		}
	}
	return path
}

// FullPath is the absolute path that name stands for.
func (f FS) FullPath(name string) string { return f.absolute(f.Find(name)) }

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
func (f FS) Open(name string, flag int) (File, error) {
	if flag&os.O_TRUNC != 0 {
		f = f.here()
	}
	return f.open(f.Find(name), flag)
}

func (f FS) open(path string, flag int) (File, error) {
	full := f.absolute(path)
	if info, err := f.backing().stat(full); err == nil && info.IsDir() {
		return nil, failure("open", path, ErrIsFolder)
	}
	file, err := f.backing().open(full, flag)
	return file, failure("open", path, err)
}

// Stat describes a file or folder, following links.
func (f FS) Stat(name string) (fs.FileInfo, error) {
	info, err := f.backing().stat(f.FullPath(name))
	return info, failure("find", name, err)
}

// List gives the sorted names in a folder.
func (f FS) List(name string) ([]string, error) {
	if info, err := f.Stat(name); err == nil && !info.IsDir() {
		return nil, failure("list", name, ErrNotFolder)
	}
	names, err := f.backing().list(f.FullPath(name))
	slices.Sort(names)
	return names, failure("list", name, err)
}

// Mkdir makes a folder.
func (f FS) Mkdir(name string) error {
	return failure("create", name, f.backing().mkdir(f.FullPath(name)))
}

// Remove deletes a file or an empty folder.
func (f FS) Remove(name string) error {
	f = f.here()
	if names, _ := f.backing().list(f.FullPath(name)); len(names) > 0 {
		return failure("delete", name, ErrNotEmpty)
	}
	return failure("delete", name, f.backing().remove(f.FullPath(name)))
}

// Rename moves a file or folder. As on Windows, it never replaces another.
func (f FS) Rename(from, to string) error {
	f = f.here()
	source, target := f.FullPath(from), f.FullPath(to)
	if _, err := f.backing().stat(source); err != nil {
		return failure("rename", from, err)
	}
	if source == target { // only the letter case can differ
		target = filepath.Join(filepath.Dir(target), filepath.Base(f.join(strings.ReplaceAll(to, `\`, "/"))))
		if source == target {
			return nil
		}
	} else if f.exists(target) {
		return failure("rename to", to, fs.ErrExist)
	}
	return failure("rename", from, f.backing().rename(source, target))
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
	return f.backing().free(path)
}

// Hash writes the current folder and an overlay's changes to h.
func (f FS) Hash(h hash.Hash) {
	hashBytes(h, []byte(f.folder))
	if layer, ok := f.store.(*overlay); ok {
		layer.hash(h)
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

func (f FS) backing() store {
	if f.store == nil {
		return disk{}
	}
	return f.store
}

func (f FS) join(name string) string {
	if filepath.IsAbs(name) || filepath.VolumeName(name) != "" || name != "" && os.IsPathSeparator(name[0]) {
		return filepath.Clean(name)
	}
	return filepath.Clean(filepath.Join(f.folder, name))
}

func (f FS) absolute(path string) string {
	if f.working != "" && filepath.IsLocal(path) {
		return filepath.Join(f.working, path)
	}
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}

func (f FS) exists(path string) bool {
	_, err := f.backing().stat(f.absolute(path))
	return err == nil
}

// matchCase respells each part of path that exists only in another spelling.
func (f FS) matchCase(path string) string {
	parent, name := filepath.Dir(path), filepath.Base(path)
	if parent == path || name == ".." || f.exists(path) {
		return path
	}
	parent = f.matchCase(parent)
	names, _ := f.backing().list(f.absolute(parent)) // a folder that can't be listed has no match
	names = slices.DeleteFunc(names, func(other string) bool { return !sameOnWindows(name, other) })
	if len(names) > 0 && !slices.Contains(names, name) {
		name = slices.Min(names)
	}
	return filepath.Join(parent, name)
}

// sameOnWindows ignores letter case, and the dots and blanks that Windows drops from the end of a name.
func sameOnWindows(a, b string) bool {
	return strings.EqualFold(strings.TrimRight(a, ". "), strings.TrimRight(b, ". "))
}
