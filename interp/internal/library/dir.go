package library

import (
	"path/filepath"
	"slices"

	"turing/internal/excp"
)

// listing is an open directory stream.
type listing struct {
	folder string
	names  []string // those yet to be given
}

func dirBodies() bodies {
	return cancellable(bodies{
		"Exists": func(c *Call) error {
			c.Result.Int = truth(c.Env.outcome(c.Env.expect(c.utf8(0), true)))
			return nil
		},
		"Current": func(c *Call) error {
			return c.givePath(c.Env.files.FullPath("."))
		},
		"Change": func(c *Call) error {
			if e := c.Env; e.outcome(e.expect(c.utf8(0), true)) {
				e.files = e.files.In(e.files.FullPath(c.utf8(0)))
			}
			return nil
		},
		"Create":  changeFiles(func(c *Call) error { return c.Env.files.Mkdir(c.utf8(0)) }),
		"Delete":  changeFiles(remove(true)),
		"Open":    openListing,
		"Get":     onListing(func(c *Call, l *listing) error { return c.give(l.next()) }),
		"GetLong": onListing(getLong),
		"Close": onListing(func(c *Call, _ *listing) error {
			c.Env.listings[c.Args[0].Int-1] = nil
			return nil
		}),
	})
}

func openListing(c *Call) error {
	e := c.Env
	names, err := e.files.List(c.utf8(0))
	free := slices.Index(e.listings, nil)
	if free < 0 && len(e.listings) == maxStreams {
		err = errTooManyStreams
	}
	c.Result.Int = 0
	if !e.outcome(err) {
		return nil
	}
	if free < 0 {
		free, e.listings = len(e.listings), append(e.listings, nil)
	}
	names = slices.Insert(names, 0, ".", "..")
	e.listings[free] = &listing{folder: e.files.FullPath(c.utf8(0)), names: names}
	c.Result.Int = int64(free) + 1
	return nil
}

func getLong(c *Call, l *listing) error {
	name := l.next()
	if err := c.Args[1].setText(c.Env.foreign.Narrow(name)); err != nil || name == "" {
		c.Args[2].Int, c.Args[3].Int, c.Args[4].Int = 0, 0, 0
		return err
	}
	path := filepath.Join(l.folder, name)
	if name == ".." && c.Env.expect(path, true) != nil {
		path = l.folder // what is above a sandbox can't be seen, but is a folder all the same
	}
	return c.Env.status(path, c.Args[2:])
}

// onListing makes a routine whose first argument is the number of a listing.
func onListing(run func(*Call, *listing) error) Body {
	return func(c *Call) error {
		number, open := c.Args[0].Int, c.Env.listings
		if number < 1 || number > int64(len(open)) || open[number-1] == nil {
			return excp.New(excp.IoOnUnopenedStream,
				"%d is not the number of an open listing; `Dir.Open` gives 0 when it fails", number)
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
