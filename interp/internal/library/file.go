package library

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"turing/internal/host"
	"turing/internal/types"
)

// The bits of a file's attributes.
const (
	attrDir = 1 << iota
	attrRead
	attrWrite
	attrExecute
	attrHidden
)

func fileBodies() bodies {
	return bodies{
		"Exists": func(c *Call) error {
			c.Result.Int = truth(c.Env.outcome(c.Env.expect(c.utf8(0), false)))
			return nil
		},
		"Status": func(c *Call) error {
			return c.Env.status(c.utf8(0), c.Args[1:])
		},
		"Copy": changeFiles(copyFile),
		"Rename": changeFiles(func(c *Call) error {
			from, to := c.utf8(0), c.utf8(1)
			if !strings.ContainsAny(to, `/\`) {
				to = filepath.Join(filepath.Dir(c.Env.files.FullPath(from)), to)
			}
			return c.Env.files.Rename(from, to)
		}),
		"Delete": changeFiles(remove(false)),
		"DiskFree": func(c *Call) error {
			free, err := c.Env.files.Free(c.utf8(0))
			if c.Result.Int = int64(min(free, types.MaxInt)); !c.Env.outcome(err) {
				c.Result.Int = -1
			}
			return nil
		},
		"FullPath": func(c *Call) error {
			return c.givePath(c.Env.files.FullPath(c.utf8(0)))
		},
		"Parent": func(c *Call) error {
			full := c.Env.files.FullPath(c.utf8(0))
			err := c.givePath(filepath.Dir(full))
			if filepath.Dir(full) == full {
				c.Env.note(eFileCannotGetParentOfRoot)
			}
			return err
		},
		"SplitPath": func(c *Call) error {
			folder, name := path.Split(strings.ReplaceAll(string(c.Args[0].Text), `\`, "/"))
			return errors.Join(c.Args[1].setText(folder), c.Args[2].setText(name))
		},
		"CreatePath": func(c *Call) error {
			return c.Result.setText(path.Join(strings.ReplaceAll(string(c.Args[0].Text), `\`, "/"), string(c.Args[1].Text)))
		},
	}
}

func (c *Call) givePath(full string) error {
	c.Env.note(eNoError)
	return c.give(filepath.ToSlash(full))
}

// changeFiles makes a routine that reports through Error.Last, and sees all that the program has written.
func changeFiles(change func(*Call) error) func(*Call) error {
	return func(c *Call) error {
		if err := c.Env.flushFiles(); err != nil {
			return err
		}
		c.Env.outcome(change(c))
		return nil
	}
}

// expect fails unless name is a folder, or unless it is a file.
func (e *Env) expect(name string, folder bool) error {
	info, err := e.files.Stat(name)
	switch {
	case err != nil || info.IsDir() == folder:
		return err
	case folder:
		return host.ErrNotFolder
	}
	return host.ErrIsFolder
}

func remove(folder bool) func(*Call) error {
	return func(c *Call) error {
		if err := c.Env.expect(c.utf8(0), folder); err != nil {
			return err
		}
		return c.Env.files.Remove(c.utf8(0))
	}
}

func copyFile(c *Call) error {
	system, from, to := c.Env.files, c.utf8(0), c.utf8(1)
	original, err := system.Stat(from)
	if err != nil {
		return err
	}
	if !original.Mode().IsRegular() && !original.IsDir() {
		return errors.New("it is not an ordinary file")
	}
	if other, err := system.Stat(to); err == nil && os.SameFile(original, other) || system.FullPath(from) == system.FullPath(to) {
		return errors.New("a file cannot be copied onto itself")
	}
	source, err := system.Open(from, os.O_RDONLY)
	if err != nil {
		return err
	}
	defer source.Close() //nolint:errcheck // it was only read
	target, err := system.Open(to, os.O_WRONLY|os.O_CREATE|os.O_TRUNC)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return errors.Join(err, target.Close())
}

// status sets the size, attributes and time of a file in three var parameters.
func (e *Env) status(name string, results []Value) error {
	if err := e.flushFiles(); err != nil {
		return err
	}
	results[0].Int, results[1].Int, results[2].Int = -1, -1, -1
	if info, err := e.files.Stat(name); e.outcome(err) {
		results[0].Int = min(info.Size(), types.MaxInt)
		results[1].Int = attributes(info)
		results[2].Int = min(max(info.ModTime().Unix(), 0), types.MaxInt)
	}
	return nil
}

func attributes(info fs.FileInfo) int64 {
	mode := info.Mode()
	return attrDir*truth(mode.IsDir()) | attrRead*truth(mode&0o400 != 0) | attrWrite*truth(mode&0o200 != 0) |
		attrExecute*truth(mode&0o100 != 0) | attrHidden*truth(strings.HasPrefix(info.Name(), "."))
}
