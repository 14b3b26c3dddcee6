package library

import (
	"errors"
	"io/fs"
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
	table := cancellable(bodies{
		"Exists": func(c *Call) error {
			c.Result.Int = truth(c.Env.outcome(c.Env.expect(c.utf8(0), false)))
			return nil
		},
		"Status": func(c *Call) error {
			return c.Env.status(c.utf8(0), c.Args[1:])
		},
		"Copy": changeFiles(func(c *Call) error { return c.Env.files.Copy(c.utf8(0), c.utf8(1)) }),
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
			c.Result.Int = int64(min(free, types.MaxInt))
			if !c.Env.outcome(err) {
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
	})
	table["SplitPath"] = func(c *Call) error {
		folder, name := path.Split(strings.ReplaceAll(string(c.Args[0].Text), `\`, "/"))
		return errors.Join(c.Args[1].setText(folder), c.Args[2].setText(name))
	}
	table["CreatePath"] = func(c *Call) error {
		return c.Result.setText(path.Join(strings.ReplaceAll(string(c.Args[0].Text), `\`, "/"), string(c.Args[1].Text)))
	}
	return table
}

// cancellable makes each routine end the run once the context has ended. The kernel
// looks only after many steps, and a single step on a disk may be slow.
func cancellable(table bodies) bodies {
	for name, body := range table {
		table[name] = func(c *Call) error { return firstOf(body(c), c.Env.Cancelled()) }
	}
	return table
}

func (c *Call) givePath(full string) error {
	c.Env.note(eNoError)
	return c.give(filepath.ToSlash(full))
}

// changeFiles makes a routine that reports through Error.Last, and sees all that the program has written.
func changeFiles(change func(*Call) error) Body {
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

func attributes(info fs.FileInfo) (bits int64) {
	mode := info.Mode()
	bits |= attrDir * truth(mode.IsDir())
	bits |= attrRead * truth(mode&0o400 != 0)
	bits |= attrWrite * truth(mode&0o200 != 0)
	bits |= attrExecute * truth(mode&0o100 != 0)
	bits |= attrHidden * truth(strings.HasPrefix(info.Name(), ".") && info.Name() != ".")
	return bits
}
