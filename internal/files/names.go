package files

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"turing/internal/host"
)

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

// join puts the current folder before a name, unless that starts at a root or a drive.
func (f FS) join(name string) string {
	if filepath.VolumeName(name) != "" || isRooted(name) {
		return filepath.Clean(name)
	}
	return filepath.Clean(filepath.Join(f.folder, name))
}

func isRooted(path string) bool { return path != "" && os.IsPathSeparator(path[0]) }

// absolute is filepath.Abs, from the file system's working folder.
func (f FS) absolute(path string) string {
	volume, workingVolume := filepath.VolumeName(path), filepath.VolumeName(f.working)
	switch rest := path[len(volume):]; {
	case filepath.IsAbs(path):
		return filepath.Clean(path)
	case volume != "" && !strings.EqualFold(volume, workingVolume): // D:marks
		return filepath.Join(volume+string(filepath.Separator), rest)
	case isRooted(rest): // \marks
		return filepath.Clean(workingVolume + rest)
	default:
		return filepath.Clean(filepath.Join(f.working, rest))
	}
}

func (f FS) exists(path string) bool {
	_, err := f.system.Stat(f.absolute(path))
	return err == nil
}

// matchCase respells each part of path that exists only in another spelling.
func (f FS) matchCase(path string) string {
	parent, name := filepath.Dir(path), filepath.Base(path)
	if parent == path || name == ".." || f.exists(path) {
		return path
	}
	parent = f.matchCase(parent)
	if alike := f.namesLike(f.absolute(parent), name); len(alike) > 0 && !slices.Contains(alike, name) {
		name = slices.Min(alike)
	}
	return filepath.Join(parent, name)
}

// isOneFile reports whether two absolute paths from Find are spellings of one file, as they may be on a
// disk that ignores letter case. They are unless, at some level, their folder lists both spellings.
func (f FS) isOneFile(a, b string) bool {
	if a == b {
		return true
	}
	if filepath.Dir(a) == a || filepath.Dir(b) == b {
		return strings.EqualFold(a, b)
	}
	nameA, nameB := filepath.Base(a), filepath.Base(b)
	if host.FoldName(nameA) != host.FoldName(nameB) || !f.isOneFile(filepath.Dir(a), filepath.Dir(b)) {
		return false
	}
	alike := f.namesLike(filepath.Dir(a), nameA)
	return nameA == nameB || !slices.Contains(alike, nameA) || !slices.Contains(alike, nameB)
}
