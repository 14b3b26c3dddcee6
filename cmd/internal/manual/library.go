package manual

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"turing/internal/predefined"
	"turing/internal/types"
)

// homes say where a reader would look for the routines that the original files by their age.
var homes = map[string]string{
	"clock": "Time", "sysclock": "Time", "wallclock": "Time", "date": "Time", "time": "Time",
	"rand": "Rand", "randint": "Rand", "randomize": "Rand", "randnext": "Rand",
	"sizepic": "Pic", "takepic": "Pic", "drawpic": "Pic", "playdone": "Music", "sysexit": "Sys",
}

func (x *index) addLibrary() {
	spellings := map[*predefined.Routine][]*Topic{}
	for _, module := range predefined.Modules() {
		whole := &Topic{Name: module.Name, Kind: Module, Form: "module " + module.Name, Meaning: module.Doc}
		switch {
		case module.Refused != "":
			whole.Kind, whole.Meaning = Refused, refusal(module.Refused)
		case module.Imported:
			whole.Form = "import " + module.Name
		}
		x.byName[module.Name], x.modules = whole, append(x.modules, whole)
		for _, entry := range module.Members {
			member := topicOf(module, entry)
			whole.Members = append(whole.Members, member)
			x.byName[member.Name], x.byName[module.Name+"."+entry.Name] = member, member
			if entry.Routine != nil {
				spellings[entry.Routine] = append(spellings[entry.Routine], member)
			}
		}
	}
	for _, topics := range spellings {
		for _, topic := range topics {
			for _, other := range topics {
				if other != topic {
					topic.Synonyms = append(topic.Synonyms, other.Name)
				}
			}
			slices.Sort(topic.Synonyms)
		}
	}
	for _, module := range x.modules {
		if module.Meaning == "" {
			module.Meaning = "Another name for a module of constants."
		}
	}
}

func refusal(kind string) string {
	return "Out of scope (" + kind + "): a program that uses it is refused before it starts."
}

func topicOf(module *predefined.Module, entry predefined.Entry) *Topic {
	t := &Topic{Name: entry.Name, Kind: Constant, Meaning: entry.Doc, Home: module.Name}
	if !entry.Unqualified {
		t.Name = module.Name + "." + entry.Name
	}
	switch constant := entry.Constant; {
	case entry.Refused != "":
		t.Kind, t.Form, t.Meaning = Refused, t.Name, refusal(entry.Refused)
	case entry.Routine != nil:
		t.Kind, t.Form, t.Home = Routine, t.Name+header(entry.Routine), cmp.Or(homes[t.Name], entry.Routine.Module)
	case entry.Type != nil:
		t.Form = t.Name + " : enum (" + strings.Join(entry.Type.(*types.Ordinal).Enum.Values, ", ") + ")"
	case constant.Type == types.Real:
		t.Form = fmt.Sprint(t.Name, " := ", constant.Real)
	case constant.Type == types.Char:
		t.Form = fmt.Sprintf("%s := chr (%d)", t.Name, constant.Int)
	default:
		t.Form = fmt.Sprint(t.Name, " := ", constant.Int)
	}
	return t
}

// header spells what follows a routine's name. A parameter that may be left out has its value after :=.
func header(routine *predefined.Routine) (text string) {
	params := routine.Signature.Params
	optional := len(params) - len(routine.Defaults)
	joined := func(a, b int) bool {
		return a >= 0 && b < optional && params[a].Type == params[b].Type && params[a].Var == params[b].Var
	}
	for i, param := range params {
		if i > 0 {
			text += ", "
		}
		if param.Var && !joined(i-1, i) {
			text += "var "
		}
		if text += param.Name; !joined(i, i+1) {
			text += " : " + param.Type.String()
		}
		if i >= optional {
			text += fmt.Sprint(" := ", routine.Defaults[i-optional])
		}
	}
	if text != "" || routine.Signature.Parens {
		text = " (" + text + ")"
	}
	if result := routine.Signature.Result; result != nil {
		text += " : " + result.String()
	}
	return text
}
