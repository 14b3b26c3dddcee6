package check_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/check"
	"turing/internal/files"
	"turing/internal/host/disk"
	"turing/internal/loader"
	"turing/source"
)

// A test program marks each diagnostic on its line, as % ERROR "text" or % WARNING "text".
// Every quoted text must be in the message, its help or its notes, and a line
// with no mark must get no diagnostic.
var (
	markPattern = regexp.MustCompile(`% (ERROR|WARNING)((?: "[^"]*")+)`)
	textPattern = regexp.MustCompile(`"([^"]*)"`)
)

type place struct {
	file string
	line int
}

type mark struct {
	severity source.Severity
	texts    []string
}

func (m mark) matches(d source.Diagnostic) bool {
	said := d.Message + "\n" + d.Help
	for _, note := range d.Notes {
		said += fmt.Sprintf("\n%d: %s", note.Span.Line(), note.Message)
	}
	return d.Severity == m.severity &&
		!slices.ContainsFunc(m.texts, func(text string) bool { return !strings.Contains(said, text) })
}

// recorder notes the marks in each file that is loaded.
type recorder struct {
	source.Loader
	seen  map[*source.File]bool
	marks map[place][]mark
}

func (r *recorder) Load(from *source.File, name string) (*source.File, error) {
	file, err := r.Loader.Load(from, name)
	if err != nil || r.seen[file] {
		return file, err
	}
	r.seen[file] = true
	for i, line := range strings.Split(file.Text, "\n") {
		for _, found := range markPattern.FindAllStringSubmatch(line, -1) {
			m := mark{severity: map[string]source.Severity{"ERROR": source.Error, "WARNING": source.Warning}[found[1]]}
			for _, text := range textPattern.FindAllStringSubmatch(found[2], -1) {
				m.texts = append(m.texts, text[1])
			}
			r.marks[place{file.Name, i + 1}] = append(r.marks[place{file.Name, i + 1}], m)
		}
	}
	return file, nil
}

func checkMarked(t *testing.T, pattern string, strict bool) {
	paths, err := filepath.Glob(pattern)
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			r := &recorder{
				Loader: loader.New(files.New(disk.FS{}, "")),
				seen:   map[*source.File]bool{},
				marks:  map[place][]mark{},
			}
			file, err := r.Load(nil, path)
			require.NoError(t, err)
			program, diagnostics := check.File(file, check.Config{Loader: r, Strict: strict})
			assert.Equal(t, source.HasErrors(diagnostics), program == nil)
			for _, d := range diagnostics {
				at := place{d.Span.File.Name, d.Span.Line()}
				if i := slices.IndexFunc(r.marks[at], func(m mark) bool { return m.matches(d) }); i >= 0 {
					r.marks[at] = slices.Delete(r.marks[at], i, i+1)
				} else {
					t.Errorf("unexpected:\n%s", d.Render(false))
				}
			}
			for at, marks := range r.marks {
				for _, m := range marks {
					t.Errorf("%s:%d: missing %q", at.file, at.line, m.texts)
				}
			}
		})
	}
}

func TestRules(t *testing.T)  { checkMarked(t, "testdata/*.t", false) }
func TestUnits(t *testing.T)  { checkMarked(t, "testdata/units/*.t", false) }
func TestStrict(t *testing.T) { checkMarked(t, "testdata/strict/*.t", true) }

func checkText(text string) (*check.Program, []source.Diagnostic) {
	return check.File(&source.File{Name: "test.t", Text: text}, check.Config{})
}

func TestDiagnosticsAreInSourceOrder(t *testing.T) {
	_, diagnostics := checkText("forward procedure never\nput missing\nvar n : int := true\n")
	var lines []int
	for _, d := range diagnostics {
		lines = append(lines, d.Span.Line())
	}
	assert.Equal(t, []int{1, 2, 3}, lines)
}

func TestImportWithoutLoader(t *testing.T) {
	_, diagnostics := checkText("import Stack\n")
	require.Len(t, diagnostics, 1)
	assert.Contains(t, diagnostics[0].Message, "no file Stack.tu")
}

func TestNamedTypesCannotNestWithoutLimit(t *testing.T) {
	text := "type t0 : int\n" + repeat(1100, "type t%[2]d : array 1 .. 1 of t%[1]d\n")
	_, diagnostics := checkText(text)
	require.Len(t, diagnostics, 1)
	assert.Contains(t, diagnostics[0].Message, "nests more than 1000 levels")
}

func TestTypesThatDoubleAreNotExpanded(t *testing.T) {
	text := "type a0 : int\ntype b0 : int\ntype r0 : int\n" +
		repeat(200, "type a%[2]d : procedure p (x, y : a%[1]d)\ntype b%[2]d : procedure p (x, y : b%[1]d)\n") +
		repeat(200, "type r%[2]d : record x, y : r%[1]d end record\n") +
		"var a : a200\nvar b : b200 := a\nput sizeof (r200)\n"
	_, diagnostics := checkText(text)
	require.Len(t, diagnostics, 1)
	assert.Contains(t, diagnostics[0].Message, "too large")
}

// repeat fills in format with i and i + 1, for each i below n.
func repeat(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}

func ExampleFile() {
	file := &source.File{Name: "average.t", Text: "var total := 7\nvar mean : int := total / 2\n"}
	_, diagnostics := check.File(file, check.Config{})
	fmt.Println(diagnostics[0].Message)
	fmt.Println(diagnostics[0].Help)
	// Output:
	// expected an int for `mean`, but `total / 2` is a real
	// `/` always gives a real: use `div` for a whole number, or `round (total / 2)`
}
