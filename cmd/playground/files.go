//go:build js

package main

import (
	"bytes"
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path"
	"strings"
	"syscall/js"
	"time"

	"turing/internal/files"
	"turing/internal/host"
	"turing/internal/host/overlay"
)

// job is a project in memory, with the program to run.
type job struct {
	main   string
	disk   host.FileSystem
	before map[string][]byte // the files as the page sent them
	broken error             // why they could not all be stored
}

func newJob(project js.Value) *job {
	j := &job{main: project.Get("main").String(), disk: overlay.New(emptyDisk{}, nil), before: map[string][]byte{}}
	list := project.Get("files")
	for i := range list.Length() {
		name, content := list.Index(i).Index(0).String(), list.Index(i).Index(1)
		j.before[name] = make([]byte, content.Length())
		js.CopyBytesToGo(j.before[name], content)
		j.broken = cmp.Or(j.broken, j.store(name))
	}
	return j
}

func (j *job) store(name string) error {
	for i, char := range name {
		if char == '/' {
			_ = j.disk.Mkdir("/" + name[:i]) // an earlier file may have made it
		}
	}
	file, err := j.disk.Open("/"+name, os.O_WRONLY|os.O_CREATE|os.O_TRUNC)
	if err != nil {
		return fmt.Errorf("%s cannot be stored: %w", name, err)
	}
	_, err = file.Write(j.before[name])
	return cmp.Or(err, file.Close())
}

// sendWritten gives the page each file that the program has made or changed.
func (j *job) sendWritten(folder string) {
	disk := files.New(j.disk, "/")
	names, _ := disk.List(folder) // it is in memory, and exists
	for _, name := range names {
		full := path.Join(folder, name)
		if info, err := disk.Stat(full); err == nil && info.IsDir() {
			j.sendWritten(full)
			continue
		}
		name = strings.TrimPrefix(full, "/")
		old, existed := j.before[name]
		if _, data, err := disk.ReadFile(full, overlay.Limit); err == nil && (!existed || !bytes.Equal(old, data)) {
			worker.Call("wrote", name, bytesFor(data))
		}
	}
}

// emptyDisk has only its root. An overlay calls no other method of what is below it.
type emptyDisk struct{ host.FileSystem }

func (emptyDisk) WorkingFolder() string               { return "/" }
func (emptyDisk) Open(string, int) (host.File, error) { return nil, fs.ErrNotExist }
func (emptyDisk) List(string) ([]string, error)       { return nil, nil }

func (emptyDisk) Stat(path string) (fs.FileInfo, error) {
	if path != "/" {
		return nil, fs.ErrNotExist
	}
	return rootInfo{}, nil
}

type rootInfo struct{}

func (rootInfo) Name() string       { return "/" }
func (rootInfo) Size() int64        { return 0 }
func (rootInfo) Mode() fs.FileMode  { return fs.ModeDir | 0o777 }
func (rootInfo) ModTime() time.Time { return time.Unix(0, 0) }
func (rootInfo) IsDir() bool        { return true }
func (rootInfo) Sys() any           { return nil }
