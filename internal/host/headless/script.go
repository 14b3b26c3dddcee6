package headless

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"slices"
	"strconv"
	"strings"
	"time"

	"turing/internal/charset"
	"turing/internal/host"
	"turing/internal/host/display"
)

// pressLength is how long the events key and click hold what they press.
const pressLength = 50 * time.Millisecond

// A Script is an events file that has been read. It never changes, so many runs can use it.
type Script struct {
	name  string
	steps []step // in order of time
}

// A step is an event to deliver, unless it is a shot or the end.
type step struct {
	when  time.Duration
	line  int
	event display.Event
	shot  string
	quit  bool
}

// MaxScriptSize is the most bytes that an events file may have.
const MaxScriptSize = 4 << 20

// A ScriptError is a fault in an events file.
type ScriptError struct {
	File  string
	Line  int // 0 if it concerns the whole file
	Cause error
}

func (e *ScriptError) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: error: %v", e.File, e.Cause)
	}
	return fmt.Sprintf("%s:%d:1: error: %v", e.File, e.Line, e.Cause)
}

// ParseScript reads an events file, which has one event to a line, after its time in milliseconds.
// Its error is a *ScriptError.
func ParseScript(name string, data []byte) (*Script, error) {
	if len(data) > MaxScriptSize {
		tooLarge := fmt.Errorf("a file of events may have at most %d MiB", MaxScriptSize>>20)
		return nil, &ScriptError{File: name, Cause: tooLarge}
	}
	script := &Script{name: name}
	for i, line := range strings.Split(charset.Decode(data), "\n") {
		steps, err := parseLine(line)
		if err != nil {
			return nil, &ScriptError{File: name, Line: i + 1, Cause: err}
		}
		for _, s := range steps {
			s.line = i + 1
			script.steps = append(script.steps, s)
		}
	}
	slices.SortStableFunc(script.steps, func(a, b step) int { return cmp.Compare(a.when, b.when) })
	return script, nil
}

// cutWord takes the first word from a text, and the one blank after it.
func cutWord(text string) (word, rest string) {
	text = strings.TrimLeft(text, " \t")
	if end := strings.IndexAny(text, " \t"); end >= 0 {
		return text[:end], text[end+1:]
	}
	return text, ""
}

func withoutComment(text string) string {
	text, _, _ = strings.Cut(text, "%")
	return strings.TrimSpace(text)
}

func parseLine(line string) ([]step, error) {
	if withoutComment(line) == "" {
		return nil, nil
	}
	number, rest := cutWord(line)
	milliseconds, err := strconv.ParseUint(number, 10, 31)
	if err != nil {
		return nil, fmt.Errorf("%q is not a time: a line begins with milliseconds, as in `100 key enter`", number)
	}
	verb, rest := cutWord(rest)
	steps, err := parseEvent(strings.ToLower(withoutComment(verb)), rest)
	for i := range steps {
		steps[i].when += time.Duration(milliseconds) * time.Millisecond
	}
	return steps, err
}

// parseEvent returns the steps of an event, with their times counted from its own.
func parseEvent(verb, rest string) ([]step, error) {
	switch verb {
	case "down", "up", "key":
		return parseKey(verb, rest)
	case "move", "press", "release", "click":
		return parseMouse(verb, strings.Fields(withoutComment(rest)))
	case "type":
		// The blanks before a comment are no part of the text.
		if text, _, commented := strings.Cut(rest, "%"); commented {
			rest = strings.TrimRight(text, " \t")
		}
		var steps []step
		for _, r := range rest {
			steps = append(steps, step{event: display.Event{Kind: display.Typed, Typed: r}})
		}
		return steps, nil
	case "shot":
		if !strings.HasSuffix(strings.ToLower(withoutComment(rest)), ".png") {
			return nil, errors.New("`shot` needs the name of a PNG file, as in `100 shot menu.png`")
		}
		return []step{{shot: withoutComment(rest)}}, nil
	case "quit":
		if withoutComment(rest) != "" {
			return nil, errors.New("nothing may follow `quit`")
		}
		return []step{{quit: true}}, nil
	}
	return nil, fmt.Errorf("%q is not an event: use down, up, key, type, move, press, release, click, shot or quit",
		verb)
}

func parseKey(verb, rest string) ([]step, error) {
	// The key may itself be the sign that begins a comment.
	name, rest := cutWord(rest)
	key, found := display.KeyNamed(name)
	if !found || withoutComment(rest) != "" {
		return nil, fmt.Errorf("%q is not a key: give one character, or a name such as left, space, enter, esc or f1",
			strings.TrimSpace(name+" "+withoutComment(rest)))
	}
	up := step{event: display.Event{Kind: display.KeyUp, Key: key.Held}}
	if verb == "up" {
		return []step{up}, nil
	}
	steps := []step{{event: display.Event{Kind: display.KeyDown, Key: key.Held}}}
	if key.Types != host.NoKey {
		steps = append(steps, step{event: display.Event{Kind: display.Typed, Typed: key.Types}})
	}
	if verb == "key" {
		up.when = pressLength
		steps = append(steps, up)
	}
	return steps, nil
}

func parseMouse(verb string, words []string) ([]step, error) {
	usage := fmt.Errorf("`%s` needs x and y, and may have middle or right after them, as in `100 %[1]s 40 25`", verb)
	if len(words) == 2 {
		words = append(words, "left")
	}
	if len(words) != 3 {
		return nil, usage
	}
	x, badX := strconv.ParseInt(words[0], 10, 24)
	y, badY := strconv.ParseInt(words[1], 10, 24)
	button := display.LeftButton + slices.Index([]string{"left", "middle", "right"}, strings.ToLower(words[2]))
	if badX != nil || badY != nil || button < display.LeftButton {
		return nil, usage
	}
	mouse := func(kind display.EventKind, after time.Duration) step {
		return step{when: after, event: display.Event{Kind: kind, At: image.Pt(int(x), int(y)), Button: button}}
	}
	switch verb {
	case "move":
		return []step{mouse(display.MouseMove, 0)}, nil
	case "press":
		return []step{mouse(display.MouseDown, 0)}, nil
	case "release":
		return []step{mouse(display.MouseUp, 0)}, nil
	}
	return []step{mouse(display.MouseDown, 0), mouse(display.MouseUp, pressLength)}, nil
}
