package timeline

import (
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/interp"
)

// hostile has markup in a process's name, a lock's name, its output, its source and its fault.
const hostile = `import Lock % </script><script>document.title = "broken"</script> {{data}} {{script}}
process guest (name : string)
    Lock.Add ("key(\"<img src=x onerror=alert(1)>\")")
    put "<!--<script></script><i id=intruder>&amp;"
    pause 1
    assert name = "</SCRIPT >"
end guest
fork guest ("</script><u>")
`

func TestLog(t *testing.T) {
	var text strings.Builder
	r := NewLogger(&text, func(err error) { t.Error(err) })
	recordWith(t, r, "process p\nput \"a\\e[2J\", 1\npause 3\nassert false\nend p\nfork p", interp.Config{})
	assert.Equal(t, `# turing trace, format 1, of a.t
#   time  step  what happened
       0     0  main is ready to run  [a.t:1]
       0     0  main is running  [a.t:1]
       0     1  main forks p#1  [a.t:6]
       0     1  p#1 is ready to run  [a.t:1]
       0     2  main ends
       0     2  p#1 is running  [a.t:1]
       0     3  p#1 prints "a\x1b[2J1"  [a.t:2]
       0     4  p#1 is paused until time 3  [a.t:3]
       3     0  simulated time moves to 3
       3     0  p#1 is ready to run  [a.t:3]
       3     0  p#1 is running  [a.t:3]
       3     1  the run ends: assertion failed: `+"`false`"+` is false  [a.t:4]
`, text.String())
}

type fullDisk struct{ writes int }

var errFull = errors.New("the disk is full")

func (d *fullDisk) Write([]byte) (int, error) {
	d.writes++
	return 0, errFull
}

func TestFailedWritesAreReported(t *testing.T) {
	var failures []error
	disk := &fullDisk{}
	logger := NewLogger(disk, func(err error) { failures = append(failures, err) })
	got := recordWith(t, logger, handOver, interp.Config{})
	assert.Equal(t, []error{errFull}, failures)
	assert.Equal(t, 1, disk.writes)
	assert.ErrorIs(t, got.WriteHTML(disk), errFull)
	assert.ErrorIs(t, got.WriteJSON(disk), errFull)
}

func written(t *testing.T, write func(io.Writer) error) string {
	var text strings.Builder
	require.NoError(t, write(&text))
	return text.String()
}

func TestJSONFollowsTheTraceEventFormat(t *testing.T) {
	type event struct {
		Name, Cat, Ph, Bp string
		Ts, Dur           int64
		Pid, Tid, ID      int
		Args              map[string]json.RawMessage
	}
	for text, want := range map[string]string{
		handOver: "blocked: wait full", crossedLocks: "deadlock", ticking: "time 20",
		activities: "activate", hostile: "assertion failed",
	} {
		var trace struct {
			OtherData   struct{ Version int }
			TraceEvents []event
		}
		require.NoError(t, json.Unmarshal([]byte(written(t, record(t, text).WriteJSON)), &trace))
		assert.Equal(t, 1, trace.OtherData.Version)
		has := func(test func(event) bool) bool { return slices.ContainsFunc(trace.TraceEvents, test) }
		assert.True(t, has(func(e event) bool { return e.Name == want }), want)
		for _, e := range trace.TraceEvents {
			beside := func(o event) bool { return o.Pid == e.Pid && o.Tid == e.Tid }
			switch e.Ph {
			case "X":
				assert.Positive(t, e.Dur)
				assert.True(t, has(func(o event) bool {
					return beside(o) && o.Name == "thread_name" && o.Args["name"] != nil
				}))
				assert.True(t, has(func(o event) bool { return o.Pid == e.Pid && o.Name == "process_name" }))
				assert.False(t, has(func(o event) bool {
					return beside(o) && o.Ph == "X" && e.Ts < o.Ts && o.Ts < e.Ts+e.Dur && e.Ts+e.Dur < o.Ts+o.Dur
				}), "%v must nest", e)
			case "s", "f":
				assert.True(t, has(func(o event) bool {
					return beside(o) && o.Ph == "X" && o.Ts < e.Ts && e.Ts < o.Ts+o.Dur
				}), "%v needs a slice", e)
				assert.True(t, has(func(o event) bool {
					isLaterEnd, isEarlierStart := o.Ph == "f" && o.Bp == "e" && o.Ts > e.Ts, o.Ph == "s" && o.Ts < e.Ts
					return o.ID == e.ID && o.Cat == e.Cat && (isLaterEnd || isEarlierStart)
				}), "%v needs its other end", e)
			default:
				assert.Contains(t, []string{"M", "i"}, e.Ph)
			}
		}
	}
}

func TestPagePlacesEachProcessOfADeadlock(t *testing.T) {
	places := record(t, crossedLocks).pageData().Ending.Places
	for i, name := range []string{`mover ("a", "b")`, `mover ("b", "a")`} {
		assert.Equal(t, 5, places[i].Line)
		assert.True(t, strings.HasPrefix(places[i].Note, name+" is waiting"), places[i].Note)
	}
}

func TestPageIsWholeAndHoldsNoMarkupOfTheProgram(t *testing.T) {
	got := record(t, hostile)
	got.program = "<b>{{data}}.t"
	page := written(t, got.WriteHTML)
	assert.Contains(t, page, `content="turing trace, format 1"`)
	assert.Contains(t, page, "<title>&lt;b&gt;{{data}}.t")
	assert.Equal(t, 2, strings.Count(strings.ToLower(page), "</script"))
	assert.NotRegexp(t, `<!--|<img|<u>|<b>\{|https?:|<link|@import|url\(`, page)

	_, text, _ := strings.Cut(page, `type="application/json">`)
	text, _, _ = strings.Cut(text, "</script>")
	var data pageData
	require.NoError(t, json.Unmarshal([]byte(text), &data))
	assert.Equal(t, hostile, data.Files[0].Text)
	assert.Equal(t, `guest ("</script><u>")`, data.Lanes[data.Ending.Lane].Name)
}
