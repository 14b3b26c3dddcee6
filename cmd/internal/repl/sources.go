package repl

import (
	"turing/internal/files"
	"turing/internal/host/disk"
	"turing/internal/loader"
	"turing/source"
)

// sources is a source.Loader that notices when files are edited. The checker knows a
// unit by its *source.File, so a unit is initialised once for as long as no file
// changes; after any change all are new, since one may import another.
type sources struct {
	loader  *loader.Loader
	read    map[*source.File]bool
	expired bool
	onRead  func(text string)
}

func newSources(onRead func(text string)) *sources {
	return &sources{loader: loader.New(files.New(disk.FS{}, "")), read: map[*source.File]bool{}, onRead: onRead}
}

// expire makes the next Load look for changes.
func (s *sources) expire() { s.expired = true }

// Load implements source.Loader.
func (s *sources) Load(from *source.File, name string) (*source.File, error) {
	if s.expired && s.changed() {
		*s = *newSources(s.onRead)
	}
	s.expired = false
	file, err := s.loader.Load(from, name)
	if err == nil && !s.read[file] {
		s.read[file] = true
		s.onRead(file.Text)
	}
	return file, err
}

func (s *sources) changed() bool {
	fresh := loader.New(files.New(disk.FS{}, ""))
	for file := range s.read {
		if now, err := fresh.Load(nil, file.Name); err != nil || now.Text != file.Text {
			return true
		}
	}
	return false
}
