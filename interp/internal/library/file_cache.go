package library

import (
	"bytes"
	"io/fs"

	"turing/internal/files"
	"turing/internal/graphics"
	"turing/internal/graphics/picfile"
	"turing/internal/sound"
)

// The largest file of a picture or a sound that is read, and about how much is kept of those that have been.
const (
	maxMediaFile   = 256 << 20
	maxCachedBytes = 128 << 20
)

const stepsToOpenFile = 50

// A fileCache spares the decoding of a picture or a sound that a program loads in every frame.
// The file is still read each time, and compared, so a change to it is always seen.
type fileCache struct {
	byName map[string]*cachedFile
	bytes  int64 // charged for it
}

// A cachedFile is a file's bytes, and whatever has been made of them.
type cachedFile struct {
	data     []byte
	header   *picfile.File
	first    *graphics.Picture
	usualKey graphics.Colour // with which first was decoded
	sound    *sound.Sound
}

// readCached reads a file. Its error is an exception, a cancellation or an *fs.PathError.
func (e *Env) readCached(name string) (*cachedFile, error) {
	info, err := e.files.Stat(name)
	if err != nil {
		return nil, err
	}
	if info.Size() > maxMediaFile {
		return nil, &fs.PathError{Op: "read", Path: name, Err: files.ErrTooLarge}
	}
	if err := e.charge(info.Size()); err != nil {
		return nil, err
	}
	_, data, err := e.files.ReadFile(name, info.Size())
	_ = e.charge(-info.Size()) // giving back cannot fail
	if err != nil {
		return nil, err
	}
	e.config.Caller.Spend(stepsToOpenFile)
	e.spendPixels(len(data))
	cache := &e.windows.files
	if known := cache.byName[name]; known != nil && bytes.Equal(known.data, data) {
		return known, nil
	}
	file := &cachedFile{data: data}
	if e.makeRoomInCache(int64(len(data)) + objectOverhead) {
		cache.byName[name] = file
	}
	return file, nil
}

func (e *Env) keepDecoded(file *cachedFile, first *graphics.Picture, usualKey graphics.Colour) {
	if e.makeRoomInCache(graphics.BitmapBytes(first.Size())) {
		file.first, file.usualKey = first, usualKey
	}
}

// makeRoomInCache empties the cache if it is full or memory is short, and reports whether it may now grow.
func (e *Env) makeRoomInCache(more int64) bool {
	cache := &e.windows.files
	if cache.byName == nil {
		cache.byName = map[string]*cachedFile{}
	}
	// It takes memory only while several times as much is free, so that it is seldom what a program fails for.
	const headroom = 8
	if cache.bytes+more <= maxCachedBytes && e.charge(headroom*(cache.bytes+more)) == nil {
		_ = e.charge(more - headroom*(cache.bytes+more)) // giving back cannot fail
		cache.bytes += more
		return true
	}
	_ = e.charge(-cache.bytes)
	*cache = fileCache{}
	return false
}
