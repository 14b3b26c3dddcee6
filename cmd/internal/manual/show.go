package manual

import (
	"fmt"
	"strings"

	"turing/internal/english"
)

const lineWidth = 78

// Explain is the text for a name, or else an error that offers near ones.
func Explain(query string) (string, error) {
	topic, near := Search(query)
	switch {
	case topic != nil:
		return topic.String(), nil
	case near == nil:
		return "", fmt.Errorf("the manual has nothing called `%s`", query)
	}
	return "", fmt.Errorf("the manual has nothing called `%s`; near to it: %s", query,
		english.List(near, len(near), english.Code))
}

// Contents lists the subjects, with the names to ask about in each.
func Contents() string {
	var text strings.Builder
	text.WriteString(
		"The language\n" + wrap("put get var const if case loop for array record string procedure function "+
			"module class process monitor condition, and every other keyword", "    "))
	for _, subject := range subjects {
		text.WriteString(subject.title + "\n" + wrap(subject.builtIn+" "+subject.modules, "    "))
	}
	return text.String()
}

// String is the topic as a terminal should show it.
func (t *Topic) String() string {
	text := t.Form + "\n\n" + wrap(t.paragraph(), "    ")
	var constants []string
	for i, member := range t.Members {
		if i == 0 {
			text += "\n"
		}
		switch member.Kind {
		case Routine:
			text += "    " + member.Form + "\n"
		case Constant:
			constants = append(constants, member.Name)
		}
	}
	text += wrap(strings.Join(constants, " "), "    ")
	if t.Example != "" {
		text += "\nExample:\n\n"
		for line := range strings.Lines(t.Example) {
			text += strings.TrimRight("    "+line, " \n") + "\n"
		}
	}
	return text
}

// Markdown is the topic for an editor, without a module's members.
func (t *Topic) Markdown() string {
	text := "```turing\n" + t.Form + "\n```\n\n" + t.paragraph() + "\n"
	if t.Example != "" {
		text += "\n```turing\n" + t.Example + "```\n"
	}
	return text
}

func (t *Topic) paragraph() string {
	if t.Synonyms == nil {
		return t.Meaning
	}
	return t.Meaning + " Also called " + english.List(t.Synonyms, len(t.Synonyms), english.Code) + "."
}

func wrap(paragraph, indent string) (text string) {
	line := ""
	for word := range strings.FieldsSeq(paragraph) {
		if line != "" && len(indent+line+word) > lineWidth {
			text, line = text+indent+strings.TrimSpace(line)+"\n", ""
		}
		line += word + " "
	}
	if line != "" {
		text += indent + strings.TrimSpace(line) + "\n"
	}
	return text
}

// subject is a thing that a reader may want to do. Each has a page in docs/library.
type subject struct{ page, title, builtIn, modules string }

var subjects = [...]subject{
	{"numbers", "Calculate, and pick at random", "abs min succ", "Math Rand Limits"},
	{"strings", "Work with text and tables", "length ord lower", "Str TypeConv IntHashMap"},
	{"screen", "Use the text screen and the keyboard", "", "Text Input Keyboard"},
	{"files", "Read and write files", "sizeof", "Stream File Dir"},
	{"time", "Wait, and tell the time", "", "Time"},
	{"drawing", "Draw in a window", "", "Draw View RGB Font Window Config"},
	{"pictures", "Show and move pictures", "", "Pic Sprite"},
	{"mouse-and-sound", "Follow the mouse, and make sound", "", "Mouse Joystick Music"},
	{"widgets", "Make buttons, fields and menus", "", "GUI"},
	{"processes", "Coordinate processes", "", "Concurrency Interrupt Lock Sim"},
	{"system", "Reach the system, and handle errors", "", "Sys Error ErrorNum Exceptions"},
}
