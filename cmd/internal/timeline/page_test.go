package timeline

import (
	"context"
	"encoding/json"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/cmd/internal/explore"
)

// seen is what testdata/driver.js saw.
type seen struct {
	Error                                       string
	Title, Ending, Cap, Legend, Output          string
	FaultLine, FaultColour                      string
	RunningColours, Filtered                    []string
	Tip, Clicked, ClickedLine, Source, Previous string
	KeyZoom, WheelZoom, KeyPan, DragPan         float64
	Whole                                       bool
	Lanes, Steps, Rows, Strokes, Intruders      int
}

func findChromium(t *testing.T) string {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	const missing = "the page cannot be tested: none of chromium, chromium-browser and google-chrome is on PATH"
	if os.Getenv("CI") == "true" {
		t.Fatal(missing)
	}
	t.Skip(missing)
	return ""
}

// drive opens a timeline's page with a script from testdata, and gives the JSON that the script reports.
func drive(t *testing.T, timeline *Timeline, driverName string) []byte {
	browser, folder := findChromium(t), t.TempDir()
	driver, err := os.ReadFile(filepath.Join("testdata", driverName))
	require.NoError(t, err)
	script := "<script>" + string(driver) + "</script></body>"
	page := strings.Replace(written(t, timeline.WriteHTML), "</body>", script, 1)
	path := filepath.Join(folder, "page.html")
	require.NoError(t, os.WriteFile(path, []byte(page), 0o666))

	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + filepath.Join(folder, "profile"),
		"--window-size=1300,900", "--dump-dom",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // it will not start as root otherwise
	}
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	var complaints strings.Builder
	command := exec.CommandContext(ctx, browser, append(args, path)...)
	command.Stderr = &complaints
	document, err := command.Output()
	require.NoError(t, err, complaints.String())

	report := regexp.MustCompile(`<title>seen:([^<]*)`).FindSubmatch(document)
	require.NotNil(t, report, "the driver did not run: %s", &complaints)
	text, err := url.PathUnescape(string(report[1]))
	require.NoError(t, err)
	return []byte(text)
}

// browse opens the page of a program that fails after a pause, and checks what is the same for all such pages.
func browse(t *testing.T, program string) (got seen) {
	require.NoError(t, json.Unmarshal(drive(t, record(t, program), "driver.js"), &got))
	require.Empty(t, got.Error)

	assert.Equal(t, "#c23d00", got.FaultColour)
	assert.Equal(t, []string{"#0072b2", "#56b4e9"}, got.RunningColours, "in light and in dark")
	assert.InDelta(t, 1.5, got.KeyZoom, 0.01)
	assert.Greater(t, got.WheelZoom, 1.1)
	assert.Greater(t, got.KeyPan, 50.0)
	assert.InDelta(t, -30, got.DragPan, 1)
	assert.True(t, got.Whole, "0 shows the whole run")
	assert.Equal(t, []string{"main"}, got.Filtered)
	return got
}

func TestPageWorksAndKeepsHostileTextAsText(t *testing.T) {
	got := browse(t, hostile)
	assert.Zero(t, got.Intruders)
	assert.Equal(t, "a.t: timeline", got.Title)
	assert.Contains(t, got.Ending, "assertion failed")
	assert.Contains(t, got.Ending, `"</SCRIPT >"`)
	assert.Contains(t, got.FaultLine, `assert name = "</SCRIPT >"`)
	assert.Contains(t, got.Output, "<!--<script></script><i id=intruder>&amp;")
	assert.Contains(t, got.Tip, `guest ("</script><u>") is paused until time 1`)
	assert.Contains(t, got.Tip, "line 5pause 1")
	assert.Equal(t, `guest ("</script><u>") is paused until time 1`, got.Clicked)
	assert.Equal(t, "5    pause 1", got.ClickedLine)
	assert.Contains(t, got.Source, `</script><script>document.title = "broken"</script> {{data}}`)
	assert.Contains(t, got.Previous, "prints")
	assert.Contains(t, got.Legend, "paused")
	assert.Empty(t, got.Cap)
}

func TestPageOfALongRunWithManyLanes(t *testing.T) {
	got := browse(t, `process visitor (n : int)
    for i : 1 .. 40
        put n
    end for
    pause 1
    assert n < 6000
end visitor
for n : 1 .. 6000
    fork visitor (n)
    pause 2
end for`)
	assert.Equal(t, mostSteps, got.Steps)
	assert.Contains(t, got.Cap, "keeps the last 200,000 steps")
	assert.Contains(t, got.FaultLine, "assert n < 6000")
	assert.Contains(t, got.Clicked, "visitor (6000) is paused")
	assert.Greater(t, got.Lanes, 4000)
	assert.Less(t, got.Rows, 10, "only the lanes with something in view have rows")
	assert.Less(t, got.Strokes, 5000, "the whole run is drawn by the pixel, not by the step")
}

// moment is what the page shows at one step.
type moment struct {
	Position, Told, Line           string
	Variables, Monitors, Processes []string
}

func TestPageTellsTheStoryAndStepsThroughIt(t *testing.T) {
	program, err := os.ReadFile("../story/testdata/starved-writer.t")
	require.NoError(t, err)
	var got struct {
		Error                string
		OpensWhole           bool
		Story, Forward, Back []moment
		Written, Hints       []string
	}
	timeline := recordFault(t, string(program), explore.Options{Live: true})
	require.NoError(t, json.Unmarshal(drive(t, timeline, "explain/driver.js"), &got))
	require.Empty(t, got.Error)
	assert.True(t, got.OpensWhole)
	assert.Contains(t, got.Written, "↻ repeats for ever")
	assert.Contains(t, got.Written, "db.endRead")
	assert.Len(t, got.Hints, 1)

	i := slices.IndexFunc(got.Story, func(m moment) bool { return strings.Contains(m.Told, "waits on okToWrite") })
	require.GreaterOrEqual(t, i, 0)
	assert.Regexp(t, "db.startWrite|wait okToWrite", got.Story[i].Line)
	assert.Contains(t, strings.Join(got.Story[i+1].Monitors, ""), "on okToWrite:writer#1")
	assert.Contains(t, strings.Join(got.Story[i+1].Variables, ""), "db.readers = ")
	assert.Regexp(t, `writer#1 line \d+wait okToWrite`, strings.Join(got.Story[i+1].Processes, ""))

	assert.Equal(t, got.Forward, got.Back)
	entrants := 0
	for _, m := range got.Forward {
		if strings.Contains(strings.Join(m.Processes, ""), "enter db") {
			entrants++
			assert.Regexp(t, "^db is held by .*waiting to enter:", m.Monitors[0], m.Position)
		}
	}
	assert.Positive(t, entrants)
}
