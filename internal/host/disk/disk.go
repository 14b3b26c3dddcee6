// Package disk is the computer's own files as a host.FileSystem: all of them, or a
// sandbox that only reads below one folder.
package disk

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"turing/internal/host"
)

// FS is the whole disk.
type FS struct{}

// WorkingFolder is the process's. Without one, paths stay relative and still work.
func (FS) WorkingFolder() string {
	folder, _ := os.Getwd()
	return folder
}

// Open implements host.FileSystem.
func (FS) Open(path string, flag int) (host.File, error) {
	file, err := os.OpenFile(path, flag, 0o666)
	if err != nil {
		return nil, explain(path, err)
	}
	return file, nil
}

// Stat implements host.FileSystem.
func (FS) Stat(path string) (fs.FileInfo, error) {
	info, err := os.Stat(path)
	return info, explain(path, err)
}

// List implements host.FileSystem.
func (FS) List(path string) ([]string, error) {
	entries, err := os.ReadDir(path)
	return namesOf(entries), explain(path, err)
}

// Mkdir implements host.FileSystem.
func (FS) Mkdir(path string) error {
	if host.IsReservedName(path) {
		return host.ErrReservedName
	}
	return explain(path, os.Mkdir(path, 0o777))
}

// Remove implements host.FileSystem.
func (FS) Remove(path string) error { return explain(path, os.Remove(path)) }

// Rename implements host.FileSystem.
func (FS) Rename(from, to string) error {
	if host.IsReservedName(from) || host.IsReservedName(to) {
		return host.ErrReservedName
	}
	if err := os.Rename(from, to); err != nil || !strings.EqualFold(from, to) {
		return explain(to, err)
	}
	return explain(to, respell(to))
}

// respell gives a file the letter case of its path. Some systems that ignore case, such as Wine 8, take a
// change of case alone for no change, and report success. There the file has to go by way of another name.
func respell(path string) error {
	entries, err := os.ReadDir(filepath.Dir(path))
	if err != nil || slices.Contains(namesOf(entries), filepath.Base(path)) {
		return err
	}
	detour := fmt.Sprintf("%s.%x", path, rand.Uint64())
	if err := os.Rename(path, detour); err != nil {
		return err
	}
	return os.Rename(detour, path)
}

// Free implements host.FileSystem.
func (FS) Free(folder string) (uint64, error) { return freeBytes(folder) }

func namesOf(entries []fs.DirEntry) []string {
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return names
}
