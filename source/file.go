package source

import (
	"errors"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"turing/internal/charset"
)

// MaxSize is the most bytes that a source file may have, together with its includes.
const MaxSize = 16 << 20

// File is the text of one source file. It never changes, and is safe for concurrent use.
type File struct {
	Name string // as messages show it
	Text string // UTF-8, with \n for every line end

	indexed    sync.Once // most runs never ask for a line number
	lineStarts []int32

	counted          sync.Once // most files have no long line
	charactersBefore []int32   // each block of the text
}

// NewFile decodes data, which may be UTF-8, UTF-16 or Windows-1252, with any line ends.
func NewFile(name string, data []byte) *File {
	return &File{Name: name, Text: charset.Decode(data)}
}

// Line is the text of a line, counted from 1, without its line end. A line that the file lacks is empty.
func (f *File) Line(number int) string {
	starts := f.lines()
	if number < 1 || number > len(starts) {
		return ""
	}
	if number == len(starts) {
		return f.Text[starts[number-1]:]
	}
	return f.Text[starts[number-1] : starts[number]-1]
}

// LineStart is the offset of a line, counted from 1, or -1 if the file lacks it.
func (f *File) LineStart(number int) int32 {
	if starts := f.lines(); 1 <= number && number <= len(starts) {
		return starts[number-1]
	}
	return -1
}

// lineAt gives the number of the line that holds offset, and where that line starts.
func (f *File) lineAt(offset int32) (number int, start int32) {
	starts := f.lines()
	number, atStart := slices.BinarySearch(starts, offset)
	if atStart {
		number++
	}
	return number, starts[number-1]
}

func (f *File) lines() []int32 {
	f.indexed.Do(func() {
		f.lineStarts = make([]int32, 0, strings.Count(f.Text, "\n")+1)
		start := 0
		for line := range strings.SplitSeq(f.Text, "\n") {
			f.lineStarts = append(f.lineStarts, int32(start))
			start += len(line) + 1
		}
	})
	return f.lineStarts
}

// blockSize is how many bytes are ever counted to find a column. Without such a
// bound, many messages about one very long line would take quadratic time.
const blockSize = 1024

// charactersBetween counts the characters from one offset up to another.
func (f *File) charactersBetween(start, end int32) int {
	if end-start <= blockSize {
		return countCharacters(f.Text[start:end])
	}
	f.counted.Do(func() {
		f.charactersBefore = []int32{0}
		total := 0
		for offset := 0; offset+blockSize <= len(f.Text); offset += blockSize {
			total += countCharacters(f.Text[offset : offset+blockSize])
			f.charactersBefore = append(f.charactersBefore, int32(total))
		}
	})
	before := func(offset int32) int {
		block := offset / blockSize
		return int(f.charactersBefore[block]) + countCharacters(f.Text[block*blockSize:offset])
	}
	return before(end) - before(start)
}

// countCharacters counts first bytes, so text may be cut in the middle of a character.
func countCharacters(text string) int {
	n := 0
	for i := range len(text) {
		if utf8.RuneStart(text[i]) {
			n++
		}
	}
	return n
}

// Loader finds the files that include and import name.
type Loader interface {
	// Load reads the file called name, looking beside from, which is nil for the
	// main program. Every name for one file gives the same *File. The error
	// for a missing file matches fs.ErrNotExist.
	Load(from *File, name string) (*File, error)
}

// ErrSystemFolder matches a Loader's error for a name that starts with %, as in "%oot/lib/GUI".
var ErrSystemFolder = errors.New(
	"a name that starts with % is in the original Turing's own folders, which are not available")
