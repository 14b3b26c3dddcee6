// Package atomicfile writes a file whole or not at all: it fills a draft beside the file, and renames the draft.
package atomicfile

import (
	"cmp"
	"crypto/rand"
	"io"
	"os"
	"path/filepath"
)

// Replace gives the file at path all that write writes, or leaves it as it was. The file keeps its permissions.
// A link at path is replaced, and never written through.
func Replace(path string, write func(io.Writer) error) error {
	draft, err := createDraft(path)
	if err != nil {
		return err
	}
	if old, err := os.Stat(path); err == nil {
		_ = draft.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	err = cmp.Or(write(draft), draft.Sync(), draft.Close())
	if err == nil {
		err = os.Rename(draft.Name(), path)
	}
	if err != nil {
		_ = os.Remove(draft.Name()) // the first failure is the one to tell
	}
	return err
}

// Probe reports why Replace could not make its draft for path, and changes nothing.
func Probe(path string) error {
	draft, err := createDraft(path)
	if err != nil {
		return err
	}
	return cmp.Or(draft.Close(), os.Remove(draft.Name()))
}

func createDraft(path string) (*os.File, error) {
	name := filepath.Join(filepath.Dir(path), ".turing-"+rand.Text()+".tmp")
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// Write is Replace with contents that are at hand.
func Write(path string, data []byte) error {
	return Replace(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}
