package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"turing/cmd/internal/format"
	"turing/cmd/internal/golden"
	"turing/internal/atomicfile"
	"turing/internal/charset"
	"turing/internal/files"
	"turing/internal/host/disk"
	"turing/internal/loader"
	"turing/source"
)

type fmtCommand struct {
	Check bool  `help:"Change nothing: show what would change, and exit with 1 if anything would."`
	Paths paths `arg:"" name:"file" help:"Files, folders to search, or - for the standard input and output."`
}

func (*fmtCommand) Help() string {
	return `Only blanks change: each level is indented by four, operators get a blank on each side, and so does the
parenthesis in f (x). Line breaks, comments, spellings, the encoding and the line ends stay as they are.
A file that does not parse is left alone. A folder is searched for files that end in .t, .tu, .ti, .inc or .tur.

Examples:

	turing fmt game.t
	turing fmt --check homework`
}

func (c *fmtCommand) execute(ctx context.Context) (worst status) {
	defer giveUpAfter(ctx)()
	for _, path := range c.Paths {
		if info, err := os.Stat(path); path == "-" || err != nil || !info.IsDir() {
			worst = max(worst, c.formatFile(path))
			continue
		}
		root := path + string(filepath.Separator)
		_ = filepath.WalkDir(root, func(name string, entry fs.DirEntry, err error) error {
			switch hidden := name != root && strings.HasPrefix(entry.Name(), "."); {
			case err != nil:
				worst = max(worst, refuse("cannot read \"%s\": %v", name, files.Cause(err)))
			case hidden && entry.IsDir():
				return fs.SkipDir
			case !hidden && loader.IsSource(name) && entry.Type().IsRegular():
				worst = max(worst, c.formatFile(name))
			}
			return ctx.Err()
		})
	}
	if ctx.Err() != nil {
		return interrupted
	}
	return worst
}

func (c *fmtCommand) formatFile(path string) status {
	data, err := readSource(path)
	if err != nil {
		return refuse("cannot read \"%s\": %v", path, files.Cause(err))
	}
	name := path
	if path == "-" {
		name = "<stdin>"
	}
	formatted, diagnostics := format.File(name, data, loader.New(files.New(disk.FS{}, "")))
	switch {
	case diagnostics != nil:
		printDiagnostics(diagnostics...)
		return rejected
	case path == "-" && !c.Check:
		_, err = os.Stdout.Write(formatted)
	case bytes.Equal(data, formatted):
	case c.Check:
		printDiff(format.Diff(name, charset.Decode(data), charset.Decode(formatted)))
		return failed
	default:
		err = replaceSource(path, formatted)
	}
	if err != nil {
		return refuse("cannot write \"%s\": %v", path, files.Cause(err))
	}
	return success
}

func readSource(path string) (data []byte, err error) {
	if path == "-" {
		if data, err = io.ReadAll(io.LimitReader(os.Stdin, source.MaxSize+1)); len(data) > source.MaxSize {
			return nil, files.ErrTooLarge
		}
		return data, err
	}
	switch info, err := os.Stat(path); {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, loader.ErrNotOrdinary
	case info.Size() > source.MaxSize:
		return nil, files.ErrTooLarge
	}
	return os.ReadFile(path)
}

// replaceSource writes through a link, and not over a file that is marked as read-only.
func replaceSource(path string, data []byte) error {
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	if info, err := os.Stat(target); err == nil && info.Mode().Perm()&0o200 == 0 {
		return fs.ErrPermission
	}
	return atomicfile.Write(target, data)
}

// printDiff keeps tabs, so that the diff can be applied, and no other character that would command a terminal.
func printDiff(diff string) {
	for line := range strings.Lines(diff) {
		pieces := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		for i, piece := range pieces {
			pieces[i] = golden.Visible(piece)
		}
		fmt.Println(strings.Join(pieces, "\t"))
	}
}
