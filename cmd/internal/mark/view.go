package mark

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"turing/cmd/internal/golden"
	"turing/internal/host"
	"turing/internal/host/disk"
)

// file is an ordinary file that a search of a folder found.
type file struct {
	path string // on the disk
	name string // from the folder that was searched
	info fs.FileInfo
}

// view is a file system that holds only the files listed in it, and changes nothing.
type view struct {
	host.FileSystem                     // a sandbox, for its refusals
	files           map[string]file     // by the full path at which each appears
	folders         map[string][]string // likewise, with the names in each
	folderInfo      fs.FileInfo         // stands for every folder
	// trusted lets the rest of the program's folder show through, for the solution.
	trusted bool
}

// newView shows a student's files where they lie, and the data beside the program, in place of any of the same name.
func newView(program string, own, data []file) *view {
	folder := golden.FullPath(filepath.Dir(program))
	v := &view{FileSystem: disk.Sandbox(folder), files: map[string]file{}, folders: map[string][]string{}}
	v.folderInfo, _ = os.Stat(folder) // the program was found in it
	taken := map[string]bool{}
	for _, f := range data {
		if path := filepath.Join(folder, f.name); host.FoldName(path) != host.FoldName(golden.FullPath(program)) {
			taken[host.FoldName(path)] = true
			v.add(path, f)
		}
	}
	for _, f := range own {
		if path := golden.FullPath(f.path); !taken[host.FoldName(path)] {
			v.add(path, f)
		}
	}
	return v
}

func (v *view) add(path string, f file) {
	v.files[path] = f
	for folder := filepath.Dir(path); folder != path; path, folder = folder, filepath.Dir(folder) {
		names, known := v.folders[folder]
		if v.folders[folder] = append(names, filepath.Base(path)); known {
			return
		}
	}
}

func (v *view) Open(path string, flag int) (host.File, error) {
	f, listed := v.files[path]
	switch {
	case flag&host.WriteFlags != 0:
		return nil, host.ErrReadOnly
	case listed:
		return disk.FS{}.Open(golden.FullPath(f.path), flag)
	case v.trusted:
		return v.FileSystem.Open(path, flag)
	}
	return nil, fs.ErrNotExist
}

func (v *view) Stat(path string) (fs.FileInfo, error) {
	f, listed := v.files[path]
	switch {
	case listed:
		return f.info, nil
	case v.folders[path] != nil && v.folderInfo != nil:
		return v.folderInfo, nil
	case v.trusted:
		return v.FileSystem.Stat(path)
	}
	return nil, fs.ErrNotExist
}

func (v *view) List(path string) ([]string, error) {
	names := slices.Clone(v.folders[path])
	if v.trusted {
		others, _ := v.FileSystem.List(path) // it may be a folder of the data alone
		names = append(names, others...)
	}
	if names == nil {
		return nil, fs.ErrNotExist
	}
	slices.Sort(names)
	return slices.Compact(names), nil
}
