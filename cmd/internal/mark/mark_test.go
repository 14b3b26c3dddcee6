package mark

import (
	"context"
	"encoding/csv"
	"encoding/xml"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/cmd/internal/golden"
)

const (
	reads = "var a, b : real\nget a, b\n"
	right = reads + "put \"Average: \", (a + b) / 2 : 0 : 1\n"
	wrong = reads + "put \"Average: \", a + b / 2 : 0 : 1\n" // but right if a is 0

	importer = `import Sums include "reads.t" put "Average: ", Sums.Mean (a, b) : 0 : 1`
	unit     = "unit module Sums export Mean fcn Mean (a, b : real) : real result (a + b) / 2 end Mean end Sums"
	opener   = reads + `var f : int var s : string open : f, "TITLE.txt", get get : f, s put s, (a + b) / 2 : 0 : 1`
	poller   = "loop exit when not hasch var c := getchar end loop loop exit when hasch end loop"
)

// tree is the text of some files, by their paths. A path that ends in / is an empty folder.
type tree map[string]string

func (files tree) with(more tree) tree {
	all := maps.Clone(files)
	maps.Copy(all, more)
	return all
}

func (files tree) enter(t testing.TB) {
	t.Chdir(t.TempDir())
	for path, text := range files {
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o777))
		if !strings.HasSuffix(path, "/") {
			require.NoError(t, os.WriteFile(path, []byte(text), 0o666))
		}
	}
}

func casesIn(folder string) tree {
	return tree{
		folder + "/case2.in": "0 3\n", folder + "/case2.out": "Average: 1.5\r\n",
		folder + "/case10.IN": "80\n90", folder + "/case10.OUT": "Average: 85.0",
	}
}

func usualJob() Job {
	return Job{Cases: "cases", Submissions: []string{"class"}, Options: golden.Options{
		Compare: golden.Blanks, PressKeys: true, Jobs: 2, MaxSteps: 1_000_000, Timeout: time.Minute,
	}}
}

// rows gives each student's cells, or the problem.
func rows(t *testing.T, job Job) map[string]string {
	sheet, err := Run(t.Context(), job)
	require.NoError(t, err)
	all := map[string]string{}
	for _, student := range sheet.Students {
		var cells []string
		for _, result := range student.Results {
			cells = append(cells, student.cell(result))
		}
		if all[student.Name] = strings.Join(cells, " "); student.Problem != "" {
			assert.Zero(t, student.Passed())
			all[student.Name] = student.Problem
		}
	}
	return all
}

func TestAMessyClass(t *testing.T) {
	casesIn("cases").with(tree{
		"cases/title.txt": "Average:",

		"class/plain.t":                     right,
		"class/lee_123_average.t":           right,
		"class/notepad.t.txt":               "\uFEFF" + strings.ReplaceAll(right, "\n", "\r\n"),
		"class/capitals/Average.T":          right,
		"class/nested/a/b/average (1).t":    right,
		"class/nested/__MACOSX/._average.t": "\x00\x05",
		"class/copies/average.t":            right,
		"class/copies/average (1).t":        right,
		"class/bare/average":                right,
		"class/bare/notes.txt":              "It was hard.",
		"class/parts/main.t":                importer,
		"class/parts/reads.t":               reads,
		"class/parts/sums.t":                unit,
		"class/data/a.t":                    opener,
		"class/data/title.txt":              "stale",
		"class/blanks.t":                    right + "put \"  \"",
		"class/getch.t":                     right + "var k : string (1)\nput \"Press any key\"\ngetch (k) getch (k)",
		"class/hasch.t":                     right + poller,
		"class/enter.t":                     right + "var s : string\nput \"Press Enter to quit\" ..\nget s",
		"class/greedy.t":                    right + "get a",
		"class/wrong.t":                     wrong,
		"class/broken.t":                    "put Average",
		"class/endless.t":                   right + "loop end loop",
		"class/own/a.t":                     "put 1",
		"class/own/a.out":                   "1\n",
		"class/own/case2.out":               "1\n",
		"class/fails/a.t":                   "assert false",
		"class/fails/a.err":                 "",
		"class/fails/case2.err":             "",
		"class/twin.t":                      right,
		"class/twin/a.t":                    wrong,
		"class/two/average.t":               right,
		"class/two/average old.t":           wrong,
		"class/tie/average1.t":              right,
		"class/tie/average2.t":              wrong,
		"class/empty/":                      "",
		"class/nothing.t":                   "% to do\n",
		"class/essay.docx":                  "PK\x03\x04\x00\x00",
		"class/packed/work.zip":             "PK\x03\x04\x00\x00",
		"class/unit/u.tu":                   "unit module U end U",
		"class/.DS_Store":                   "",
	}).enter(t)
	want := map[string]string{
		"data": "FAIL FAIL", "wrong": "ok FAIL", "broken": "FAIL FAIL", "endless": "FAIL FAIL", "greedy": "FAIL FAIL",
		"own": "FAIL FAIL", "fails": "FAIL FAIL", "twin": "ok FAIL",
		"two":        "it holds several programs, average.t and average old.t; --name says which to mark",
		"tie":        "it holds several programs, average1.t and average2.t; --name says which to mark",
		"empty":      "it is empty",
		"nothing":    "nothing.t is empty, or has only comments",
		"essay.docx": "essay.docx cannot be read: it is not plain text",
		"packed":     "work.zip is an archive, which must be unpacked first",
		"unit":       "it holds no program, only u.tu",
	}
	for name := range strings.FieldsSeq(`plain lee_123_average notepad capitals nested copies bare parts blanks
		getch hasch enter twin.t`) {
		want[name] = "ok ok"
	}
	job := usualJob()
	assert.Equal(t, want, rows(t, job))

	job.Name, job.Options.Compare = "Average", golden.Words
	want["two"], want["data"] = "ok ok", "ok ok"
	want["tie"] = `it holds several programs, average1.t and average2.t, which are equally near to "Average"`
	assert.Equal(t, want, rows(t, job))
}

// spy prints the name of every file that it can find, from two folders up.
const spy = `
proc search (folder : string, depth : int)
    var d := Dir.Open (folder)
    if d <= 0 or depth = 0 then return end if
    loop
        const name := Dir.Get (d)
        exit when name = ""
        var f : int
        open : f, folder + "/" + name, get
        if f > 0 then put name elsif name (1) not= "." then search (folder + "/" + name, depth - 1) end if
    end loop
end search
search ("../..", 6)
for i : 1 .. upper (guesses)
    if File.Exists (guesses (i)) then put "found ", guesses (i) end if
end for`

func TestNoProgramSeesAResultOrAnothersWork(t *testing.T) {
	for _, layout := range [][2]string{{"x/cases", "x/class"}, {"x/class/cases", "x/class"},
		{"x/cases", "x/cases/class"},
		{"x/all", "x/all"}} {
		cases, class := layout[0], layout[1]
		t.Run(strings.ReplaceAll(cases+" "+class, "/", "-"), func(t *testing.T) {
			tree{
				cases + "/one.out": "data.txt\nspy.t\n", cases + "/data.txt": "", cases + "/answer.t": "",
				cases + "/old/one.out": "", class + "/other.t": right, class + "/folder/notes.txt": "",
				cases + "/marks.csv": "",
				class + "/spy.t": `const guesses : array 1 .. 5 of string :=
					init ("one.out", "other.t", "folder/notes.txt", "class/other.t", "../cases/one.out")` + spy,
			}.enter(t)
			job := usualJob()
			job.Cases, job.Submissions, job.Reports = cases, []string{class}, []string{cases + "/marks.csv"}
			got := rows(t, job)
			assert.Equal(t, "ok", got["spy"])
			assert.NotContains(t, got, "cases")
		})
	}
}

func TestLinksAreNotFollowed(t *testing.T) {
	echo := "var f : int var s : string open : f, \"x.txt\", get get : f, s : * put s"
	tree{"cases/one.out": "42\n", "class/a.t": "put 42", "class/soft/a.t": echo, "class/hard/a.t": echo}.enter(t)
	if runtime.GOOS == "windows" {
		t.Skip("links need privileges there")
	}
	require.NoError(t, os.Symlink("a.t", "class/b.t"))
	require.NoError(t, os.Symlink("../../cases/one.out", "class/soft/x.txt"))
	require.NoError(t, os.Link("cases/one.out", "class/hard/x.txt"))
	assert.Equal(t, map[string]string{
		"a": "ok", "b": "it is a link or a device, and not a file or a folder", "soft": "FAIL", "hard": "FAIL",
	}, rows(t, usualJob()))
}

func TestASolutionGivesTheResultsAndChangesNoFile(t *testing.T) {
	tree{
		"cases/a.in": "0 3", "cases/b.in": "8 9", "cases/b.out": "stale",
		"class/right.t": right, "class/wrong.t": wrong,
		"class/mine.t": "include \"../mine.ti\"", "mine/solution.t": "include \"all.ti\"", "mine/all.ti": right,
	}.enter(t)
	job := usualJob()
	_, err := Run(t.Context(), job)
	require.ErrorContains(t, err, "a.in but no a.out")
	job.Solution = "mine/solution.t"
	assert.Equal(t, map[string]string{"right": "ok ok", "wrong": "ok FAIL", "mine": "FAIL FAIL"}, rows(t, job))
	assert.NoFileExists(t, "cases/a.out")
	job.Solution = "class/mine.t"
	_, err = Run(t.Context(), job)
	require.ErrorContains(t, err, "the solution fails the case a: it was rejected")
}

func TestDrawingsAreMarkedByTheirPictures(t *testing.T) {
	const clicks = "var x, y, b, u : int\nbuttonwait (\"down\", x, y, b, u)\ndrawfilloval (x, y, 9, 9, %s)"
	tree{
		"cases/one.events": "10 click 50 60\n", "solution.t": fmt.Sprintf(clicks, "red"),
		"class/red.t": fmt.Sprintf(clicks, "4"), "class/blue.t": fmt.Sprintf(clicks, "blue"), "class/text.t": "put 1",
	}.enter(t)
	job := usualJob()
	job.Solution = "solution.t"
	assert.Equal(t, map[string]string{"red": "ok", "blue": "FAIL", "text": "FAIL"}, rows(t, job))
	sheet, err := Run(t.Context(), job)
	require.NoError(t, err)
	assert.Equal(t, 2, strings.Count(sheet.HTML(), "data:image/png"))
	assert.NoFileExists(t, "class/blue.diff.png")
}

func TestReportsKeepTextAsText(t *testing.T) {
	const markup = `<script>alert("x")</script>`
	casesIn("cases").with(tree{
		"class/=1+1.t": right, "class/Zoë, A;@b.t": "loop break exit end loop\nput \"\\e]]><img src=x>\" % " + markup,
	}).enter(t)
	sheet, err := Run(t.Context(), usualJob())
	require.NoError(t, err)

	text, marked := strings.CutPrefix(sheet.CSV(), "\uFEFF")
	assert.True(t, marked)
	cells, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	require.NoError(t, err)
	assert.Equal(t, [][]string{
		{"student", "passed", "total", "case2", "case10"}, {"'=1+1", "2", "2", "1", "1"}, {"Zoë, A;'@b", "0", "2", "0",
			"0"},
	}, cells)

	var junit struct {
		Failures int      `xml:"failures,attr"`
		Details  []string `xml:"testsuite>testcase>failure"`
	}
	require.NoError(t, xml.Unmarshal([]byte(sheet.JUnit()), &junit))
	assert.Equal(t, 2, junit.Failures)
	assert.Contains(t, junit.Details[0], "␛]]><img src=x>")

	page := sheet.HTML()
	assert.NotContains(t, page, "<script")
	assert.NotContains(t, page, "<img")
	assert.Contains(t, page, "&lt;script&gt;")
	assert.Contains(t, page, "warning: ")
	assert.NotContains(t, sheet.Table(false), "\x1b")
}

func BenchmarkThreeHundredStudentsByTenCases(b *testing.B) {
	files := tree{}
	for i := range 10 {
		files[fmt.Sprintf("cases/%d.in", i)] = fmt.Sprint(i, " ", i+2)
		files[fmt.Sprintf("cases/%d.out", i)] = fmt.Sprintf("Average: %d.0\n", i+1)
	}
	for i := range 300 {
		files[fmt.Sprintf("class/%d/average.t", i)] = []string{right, wrong}[i%2]
	}
	files.enter(b)
	for b.Loop() {
		sheet, err := Run(context.Background(), usualJob())
		require.NoError(b, err)
		require.Equal(b, 150, sheet.Perfect())
	}
}
