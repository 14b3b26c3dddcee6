package timeline

import (
	"turing/cmd/internal/story"
	"turing/source"
)

// pageTurn is a turn of the story, or a gap in it.
type pageTurn struct {
	Actor   string     `json:"actor"`
	Steps   []pageStep `json:"steps"`
	Repeats bool       `json:"repeats"`
	Omitted int        `json:"omitted"`
}

type pageStep struct {
	Text string `json:"text"`
	Key  bool   `json:"key"`
	// From and To are steps of the timeline, or -1 if those have been dropped.
	From step `json:"from"`
	To   step `json:"to"`
	// Place is the step's line in the program.
	Place pagePlace `json:"place"`
}

func (d *pageData) addStory(s *story.Story, first step) {
	d.Story, d.Hints = []pageTurn{}, append([]string{}, s.Hints...)
	for _, turn := range s.Turns {
		told := pageTurn{Actor: turn.Actor, Steps: []pageStep{}, Repeats: turn.Repeats, Omitted: turn.Omitted}
		for _, s := range turn.Steps {
			from, to := max(s.First-first, 0), s.Last-first
			if to < 0 {
				from, to = -1, -1
			}
			place := d.places([]source.Note{{Span: s.Span}})[0]
			told.Steps = append(told.Steps, pageStep{s.Text, s.Key, from, to, place})
		}
		d.Story = append(d.Story, told)
	}
}

// addState adds the variables, the queues and the calls.
func (d *pageData) addState(t *Timeline, numbers map[*lane]int) {
	d.Words, d.Changes, d.ValuesFrom = []string{}, []int64{}, max(t.valuesFrom-t.first, 0)
	wordNumbers := map[string]int{}
	word := func(text string) int64 {
		return int64(intern(wordNumbers, text, &d.Words, func() string { return text }))
	}
	for _, c := range t.changes {
		d.Changes = append(d.Changes, c.at-t.first, word(c.name), word(c.value))
	}
	for _, c := range t.calls {
		l := &d.Lanes[numbers[c.lane]]
		l.Calls = append(l.Calls, max(c.from-t.first, 0), c.to-t.first, word(c.procedure))
	}
	for _, s := range t.slices {
		q := s.queue
		if q == nil {
			continue
		}
		order := q.since
		if q.ranked {
			order = s.to + q.place
		}
		l := &d.Lanes[numbers[q.monitor]]
		l.Queues = append(l.Queues, s.from-t.first, s.to-t.first, int64(numbers[s.lane]), word(q.condition), order)
	}
}
