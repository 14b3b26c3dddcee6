package golden

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"turing/internal/host"
	"turing/internal/host/disk"
)

// concealingFS is a program's sandbox, from which the expected results seem to be missing.
type concealingFS struct {
	host.FileSystem
	own      []fs.FileInfo // those of this test, which no link or other spelling may reach
	expected fs.FileInfo   // the folder of all the tests' files, if that is not the program's
}

func newConcealingFS(c *Case, own ...testFile) *concealingFS {
	s := &concealingFS{FileSystem: disk.Sandbox(filepath.Dir(c.Program))}
	if !c.liesBeside(testFile{path: c.Stem}) {
		s.expected, _ = os.Stat(filepath.Dir(c.Stem)) // a folder that is gone holds nothing
	}
	s.hideOnly(own...)
	return s
}

func (s *concealingFS) hideOnly(own ...testFile) {
	s.own = nil
	for _, file := range own {
		if info, err := os.Stat(file.path); err == nil {
			s.own = append(s.own, info)
		}
	}
}

func (s *concealingFS) hides(path string) bool {
	info, err := s.FileSystem.Stat(path)
	if err != nil || info.IsDir() {
		return false
	}
	isIt := func(own fs.FileInfo) bool { return os.SameFile(info, own) }
	return slices.ContainsFunc(s.own, isIt) || s.isAnothersResult(path)
}

// isAnothersResult recognises what is expected of another program, which may well be the same.
func (s *concealingFS) isAnothersResult(path string) bool {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	ending := strings.ToLower(filepath.Ext(path))
	if folder, err := os.Stat(filepath.Dir(path)); err == nil && s.expected != nil && os.SameFile(folder, s.expected) {
		return ending == output || ending == failure || ending == picture
	}
	if ending != output && ending != failure {
		return false
	}
	other := Case{Stem: strings.TrimSuffix(path, filepath.Ext(path))}
	return other.file(".t").exists
}

func (s *concealingFS) Open(path string, flag int) (host.File, error) {
	if s.hides(path) {
		return nil, fs.ErrNotExist
	}
	return s.FileSystem.Open(path, flag)
}

func (s *concealingFS) Stat(path string) (fs.FileInfo, error) {
	if s.hides(path) {
		return nil, fs.ErrNotExist
	}
	return s.FileSystem.Stat(path)
}

func (s *concealingFS) List(path string) ([]string, error) {
	names, err := s.FileSystem.List(path)
	// Only a name with the ending of a result is looked at, since a folder may be large.
	return slices.DeleteFunc(names, func(name string) bool {
		return slices.Contains(Endings[:], strings.ToLower(filepath.Ext(name))) && s.hides(filepath.Join(path, name))
	}), err
}
