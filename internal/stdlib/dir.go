package stdlib

import (
	"path/filepath"
	"slices"

	"turing/internal/excp"
	"turing/internal/types"
)

// listing is an open directory stream.
type listing struct {
	folder string
	names  []string // those yet to be given
}

func dirModule() *Module {
	name, number := in(types.String, "path"), in(types.Int, "stream")
	return newModule("Dir", "Folders. A routine that fails sets `Error.Last`, and the program goes on.",
		World.routine("Exists", function(types.Boolean, name), "Whether there is a folder of that name.", func(c *Call) error {
			c.Result.Int = truth(c.Env.outcome(c.Env.expect(c.utf8(0), true)))
			return nil
		}),
		World.routine("Current", function(types.String), "The folder in which file names start.", func(c *Call) error {
			return c.givePath(c.Env.files.FullPath("."))
		}),
		World.routine("Change", procedure(name), "Changes that folder.", func(c *Call) error {
			if e := c.Env; e.outcome(e.expect(c.utf8(0), true)) {
				e.files = e.files.In(e.files.FullPath(c.utf8(0)))
			}
			return nil
		}),
		World.routine("Create", procedure(name), "Makes a folder.", changeFiles(func(c *Call) error { return c.Env.files.Mkdir(c.utf8(0)) })),
		World.routine("Delete", procedure(name), "Deletes an empty folder.", changeFiles(remove(true))),
		World.routine("Open", function(types.Int, name), "Starts a listing of a folder, in alphabetical order; 0 on failure.", openListing),
		World.routine("Get", function(types.String, number), "The next name in a listing, or the empty string after the last.",
			onListing(func(c *Call, l *listing) error { return c.give(l.next()) })),
		World.routine("GetLong", procedure(number, out(types.String, "name"), out(types.Int, "size", "attributes", "time")),
			"The next name, with what `File.Status` tells of it.", onListing(func(c *Call, l *listing) error {
				name := l.next()
				if err := c.Args[1].setText(c.Env.foreign.Narrow(name)); err != nil || name == "" {
					c.Args[2].Int, c.Args[3].Int, c.Args[4].Int = 0, 0, 0
					return err
				}
				return c.Env.status(filepath.Join(l.folder, name), c.Args[2:])
			})),
		World.routine("Close", procedure(number), "Ends a listing.", onListing(func(c *Call, _ *listing) error {
			c.Env.listings[c.Args[0].Int-1] = nil
			return nil
		})),
	).with(family("attr*", attributeDoc, attributeBits))
}

func openListing(c *Call) error {
	e := c.Env
	names, err := e.files.List(c.utf8(0))
	free := slices.Index(e.listings, nil)
	if free < 0 && len(e.listings) == maxStreams {
		err = errTooManyStreams
	}
	if c.Result.Int = 0; !e.outcome(err) {
		return nil
	}
	if free < 0 {
		free, e.listings = len(e.listings), append(e.listings, nil)
	}
	e.listings[free] = &listing{folder: e.files.FullPath(c.utf8(0)), names: names}
	c.Result.Int = int64(free) + 1
	return nil
}

// onListing makes a routine whose first argument is the number of a listing.
func onListing(run func(*Call, *listing) error) func(*Call) error {
	return func(c *Call) error {
		number, open := c.Args[0].Int, c.Env.listings
		if number < 1 || number > int64(len(open)) || open[number-1] == nil {
			return excp.New(excp.IoOnUnopenedStream, "%d is not the number of an open listing; `Dir.Open` gives 0 when it fails", number)
		}
		c.Env.note(eNoError)
		return run(c, open[number-1])
	}
}

func (l *listing) next() (name string) {
	if len(l.names) > 0 {
		name, l.names = l.names[0], l.names[1:]
	}
	return name
}
