package timeline

import (
	"embed"
	"encoding/json"
	"html"
	"io"
	"strconv"
	"strings"

	"turing/source"
)

//go:embed page/*.html page/*.css page/*.js page/explain/*.js
var pageFiles embed.FS

// pageData is what page/model.js reads. A long run has many slices and marks and
// few different things to say of them, so they are rows of numbers that refer to
// captions, which refer to stacks. Steps count from the first that was kept, and -1 is no lane.
type pageData struct {
	Version  int           `json:"version"`
	Program  string        `json:"program"`
	Steps    step          `json:"steps"`
	Dropped  step          `json:"dropped"`
	Limit    step          `json:"limit"`
	Files    []pageFile    `json:"files"`
	Stacks   [][]pagePlace `json:"stacks"`
	Captions []pageCaption `json:"captions"`
	Starts   []step        `json:"starts"` // of the instants
	Times    []string      `json:"times"`  // which may be too large for the script's numbers
	Lanes    []pageLane    `json:"lanes"`
	Arrows   []pageArrow   `json:"arrows"`
	Ending   pageEnding    `json:"ending"`

	Story      []pageTurn `json:"story"`
	Hints      []string   `json:"hints"`
	Cycle      step       `json:"cycle"`   // its first step, or -1
	Words      []string   `json:"words"`   // the names and values that rows refer to
	Changes    []int64    `json:"changes"` // step, variable, value
	ValuesFrom step       `json:"valuesFrom"`

	fileNumbers    map[*source.File]int
	stackNumbers   map[[mostPlaces]source.Note]int
	captionNumbers map[pageCaption]int
}

type pageFile struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

type pagePlace struct {
	File int    `json:"file"`
	Line int    `json:"line"` // 0 for nowhere
	Note string `json:"note,omitempty"`
}

type pageCaption struct {
	Look     look   `json:"look"`
	Label    string `json:"label,omitempty"`
	Sentence string `json:"text"`
	Stack    int    `json:"stack"`
	Racing   bool   `json:"racing,omitempty"`
}

type pageLane struct {
	Kind   string  `json:"kind"`
	Name   string  `json:"name"`
	Slices []int64 `json:"slices,omitempty"` // from, to, caption, other lane
	Marks  []int64 `json:"marks,omitempty"`  // step, caption
	Calls  []int64 `json:"calls,omitempty"`  // from, to, procedure
	Queues []int64 `json:"queues,omitempty"` // from, to, process lane, condition, order
}

type pageArrow struct {
	Look look     `json:"look"`
	Ends [4]int64 `json:"ends"` // lane and step, twice
}

type pageEnding struct {
	Title   string       `json:"title"`
	Faulty  bool         `json:"faulty"`
	Message string       `json:"message"`
	Help    string       `json:"help"`
	Lane    int64        `json:"lane"`
	Places  []pagePlace  `json:"places,omitempty"`
	Remarks []pageRemark `json:"remarks,omitempty"`
}

type pageRemark struct {
	Lane    int64   `json:"lane"`
	Caption int64   `json:"caption"`
	Holders []int64 `json:"holders,omitempty"`
}

// WriteHTML writes the timeline as a page that needs no other file.
func (t *Timeline) WriteHTML(w io.Writer) error {
	// Marshal escapes < and >, so no text of the program's can end the element that holds it.
	data, err := json.Marshal(t.pageData())
	if err != nil {
		return err
	}
	part := func(names ...string) (text string) {
		for _, name := range names {
			content, _ := pageFiles.ReadFile("page/" + name) // they are embedded
			text += string(content)
		}
		return text
	}
	_, err = strings.NewReplacer(
		"{{program}}", html.EscapeString(t.program),
		"{{version}}", strconv.Itoa(formatVersion),
		"{{style}}", part("style.css"),
		"{{script}}", part(
			"model.js", "view.js", "shapes.js", "chart.js", "panels.js",
			"explain/state.js", "explain/overlay.js", "explain/story.js", "explain/stepper.js", "controls.js"),
		"{{data}}", string(data),
	).WriteString(w, part("page.html"))
	return err
}

func (t *Timeline) pageData() *pageData {
	d := &pageData{
		Version: formatVersion, Program: t.program, Steps: t.now - t.first, Dropped: t.first, Limit: t.limit,
		Files: []pageFile{}, Arrows: []pageArrow{},
		fileNumbers: map[*source.File]int{}, stackNumbers: map[[mostPlaces]source.Note]int{},
		captionNumbers: map[pageCaption]int{},
	}
	numbers := t.numbers()
	number := func(l *lane) int64 {
		if n, shown := numbers[l]; shown {
			return int64(n)
		}
		return -1
	}
	for _, l := range t.lanes {
		d.Lanes = append(d.Lanes, pageLane{Kind: l.kind.String(), Name: l.name})
	}
	for _, s := range t.slices {
		l := &d.Lanes[numbers[s.lane]]
		l.Slices = append(l.Slices, s.from-t.first, s.to-t.first, d.caption(s.caption, false), number(s.other))
	}
	for _, m := range t.marks {
		l := &d.Lanes[numbers[m.lane]]
		l.Marks = append(l.Marks, m.at-t.first, d.caption(m.caption, m.racing))
	}
	for _, a := range t.arrows {
		ends := [...]int64{number(a.from.lane), a.from.at - t.first, number(a.to.lane), a.to.at - t.first}
		d.Arrows = append(d.Arrows, pageArrow{a.look, ends})
	}
	for _, now := range t.instants {
		d.Starts, d.Times = append(d.Starts, now.start-t.first), append(d.Times, strconv.FormatInt(now.time, 10))
	}
	e, report := &t.ending, &t.ending.diagnostic
	d.Ending = pageEnding{
		Title: e.title, Faulty: e.faulty, Message: report.Message, Help: report.Help, Lane: number(e.lane),
	}
	notes := append(placeAt(report.Span), report.Notes...)
	// A deadlock is placed where the process of its first note is.
	if e.lane == nil && report.Span.File != nil && len(notes) > 1 {
		notes = notes[1:]
		notes[0].Span = report.Span
	}
	d.Ending.Places = d.places(notes)
	for _, last := range e.remarks {
		remark := pageRemark{Lane: number(last.lane), Caption: d.caption(last.caption, false)}
		for _, holder := range last.holders {
			remark.Holders = append(remark.Holders, number(holder))
		}
		d.Ending.Remarks = append(d.Ending.Remarks, remark)
	}
	if d.Cycle = -1; t.cycleStart > 0 {
		d.Cycle = max(t.cycleStart-t.first, 0)
	}
	d.addStory(t.story, t.first)
	d.addState(t, numbers)
	return d
}

func (d *pageData) caption(c caption, racing bool) int64 {
	var key [mostPlaces]source.Note
	copy(key[:], c.places)
	stack := intern(d.stackNumbers, key, &d.Stacks, func() []pagePlace { return d.places(c.places) })
	entry := pageCaption{c.look, c.label, c.sentence, stack, racing}
	return int64(intern(d.captionNumbers, entry, &d.Captions, func() pageCaption { return entry }))
}

func (d *pageData) places(notes []source.Note) []pagePlace {
	places := make([]pagePlace, len(notes))
	for i, note := range notes {
		places[i] = pagePlace{Line: note.Span.Line(), Note: note.Message}
		if file := note.Span.File; file != nil {
			create := func() pageFile { return pageFile{file.Name, file.Text} }
			places[i].File = intern(d.fileNumbers, file, &d.Files, create)
		}
	}
	return places
}

// intern gives the index in list of the item for key, which it creates if there is none.
func intern[Key comparable, Item any](numbers map[Key]int, key Key, list *[]Item, create func() Item) int {
	n, known := numbers[key]
	if !known {
		n = len(*list)
		numbers[key], *list = n, append(*list, create())
	}
	return n
}
