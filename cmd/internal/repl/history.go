package repl

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"unicode"

	"turing/internal/files"
)

const (
	// historyHeader is the first line of the file. Each other line is one entry, quoted as in Go.
	historyHeader = "turing history 1\n"
	maxRecalled   = 1000
	maxEntrySize  = 64 << 10 // bytes of an entry
	maxReadSize   = 1 << 20  // bytes at the end of the file
)

// HistoryPath is where the user's history is kept; "" if nowhere.
func HistoryPath() string {
	if path, set := os.LookupEnv("TURING_HISTORY"); set {
		return path
	}
	folder := os.Getenv("XDG_STATE_HOME")
	if !filepath.IsAbs(folder) {
		var err error
		if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
			folder, err = os.UserConfigDir()
		} else {
			folder, err = os.UserHomeDir()
			folder = filepath.Join(folder, ".local", "state")
		}
		if err != nil {
			return ""
		}
	}
	return filepath.Join(folder, "turing", "history")
}

// history is the entries of this run and those before. Its file is only ever
// appended to, an entry at a write, so that any number of prompts can share it
// and nothing in it is lost. The zero value keeps nothing.
type history struct {
	entries []string
	path    string // "" after a read or a write has failed
	warn    func(problem string)
}

func openHistory(path string, warn func(problem string)) *history {
	h := &history{path: path, warn: warn}
	if path == os.DevNull {
		h.path = ""
	} else if path != "" {
		h.giveUpOn(h.read())
	}
	return h
}

func (h *history) giveUpOn(err error) {
	if err != nil {
		h.warn(fmt.Sprintf("the history will not be kept in \"%s\": %v", h.path, files.Cause(err)))
		h.path = ""
	}
}

func (h *history) read() error {
	info, err := os.Stat(h.path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return errors.New("it is not an ordinary file")
	}
	file, err := os.Open(h.path)
	if err != nil {
		return err
	}
	defer file.Close() //nolint:errcheck // it was only read
	if err := checkHeader(file); err != nil {
		return err
	}
	text, err := io.ReadAll(io.NewSectionReader(file, max(info.Size()-maxReadSize, 0), maxReadSize))
	for record := range strings.Lines(string(text)) {
		// A damaged record costs only itself.
		if entry, err := strconv.Unquote(strings.TrimSpace(record)); err == nil && record[0] == '"' {
			h.remember(entry)
		}
	}
	return err
}

func checkHeader(file *os.File) error {
	room := make([]byte, len(historyHeader))
	n, err := file.ReadAt(room, 0)
	switch start := string(room[:n]); {
	case err != nil && !errors.Is(err, io.EOF):
		return err
	case start == "" || start == historyHeader:
		return nil
	case strings.HasPrefix(start, strings.TrimSuffix(historyHeader, "1\n")):
		return errors.New("it was written by another version of turing")
	}
	return errors.New("it holds something else")
}

// remember reports whether an entry is worth recalling.
func (h *history) remember(entry string) bool {
	isRepeat := len(h.entries) > 0 && h.entries[len(h.entries)-1] == entry
	hasControl := strings.ContainsFunc(entry, func(r rune) bool {
		return unicode.IsControl(r) && r != '\n' && r != '\t'
	})
	if entry == "" || len(entry) > maxEntrySize || isRepeat || hasControl {
		return false
	}
	h.entries = append(h.entries[max(len(h.entries)+1-maxRecalled, 0):], entry)
	return true
}

func (h *history) add(entry string) {
	if entry = strings.TrimSpace(entry); h.warn != nil && h.remember(entry) && h.path != "" {
		h.giveUpOn(h.write(entry))
	}
}

func (h *history) write(entry string) (err error) {
	if err := os.MkdirAll(filepath.Dir(h.path), 0o700); err != nil {
		return err
	}
	file, err := os.OpenFile(h.path, os.O_RDWR|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	if err := checkHeader(file); err != nil {
		return err
	}
	size, err := file.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	record := strconv.Quote(entry) + "\n"
	var last [1]byte
	if size == 0 {
		record = historyHeader + record // if two prompts both write it, the second is passed over
	} else if _, err := file.ReadAt(last[:], size-1); err != nil || last[0] != '\n' {
		record = "\n" + record // a write was cut short
	}
	_, err = file.WriteString(record)
	return err
}
