package format

import (
	"slices"
	"strings"

	"turing/lexer"
)

// deepest bounds the indentation, so that the output of runaway nesting stays small.
const deepest = 40

// block is a construct that has yet to meet its end.
type block struct {
	outer    *block
	word     string // that opened it
	level    int    // of the line that it began on
	labelled bool   // a case or union that has had a label
}

// nesting is what is open at some place in a program. It can be copied, for the arms of an #if.
type nesting struct {
	open        *block
	parentheses int
	previous    lexer.Token
	inLabel     bool // a label's colon is still to come
	bodiless    bool // forward, deferred or external has announced a header
	unfinished  bool // the last token needs something to follow it
}

// levelsOf gives the level at which each token would stand, if it began a line.
func levelsOf(tokens []lexer.Token) []int {
	levels := make([]int, len(tokens))
	var n nesting
	var atIf []nesting
	line, firstComment := 0, 0
	for i, t := range tokens {
		if t.Kind == lexer.Directive {
			levels[i] = n.bodyLevel()
			if len(atIf) > 0 && directiveWord(t) != "if" {
				levels[i] = atIf[len(atIf)-1].bodyLevel()
			}
			n, atIf = passDirective(t, n, atIf)
			continue
		}
		if t.Kind == lexer.Comment {
			levels[i] = n.bodyLevel()
			continue
		}
		if levels[i] = min(n.levelOf(t), deepest); i == 0 || beginsLine(tokens, i) {
			line = levels[i]
		}
		for j := firstComment; j < i; j++ {
			// A comment goes with what follows it, unless it is the last of a block.
			isLast := isEnd(t) || isAmong(t, "else", "elsif", "elseif", "label") && tokens[j].Indent > t.Indent
			if tokens[j].Kind == lexer.Comment && !isLast {
				levels[j] = levels[i]
			}
		}
		firstComment = i + 1
		n.pass(t, line)
	}
	return levels
}

// beginsLine reports whether no code comes before a token on its line.
func beginsLine(tokens []lexer.Token, i int) bool {
	for ; i > 0; i-- {
		last := tokens[i-1]
		if strings.Contains(last.At.File.Text[last.At.Start:tokens[i].At.Start], "\n") {
			return true
		}
		if isCode(last) {
			return false
		}
	}
	return true
}

// directiveWord is the first two letters, which tell #if from #else and #elsif, and from #end if.
func directiveWord(t lexer.Token) string {
	word := strings.TrimLeft(t.Text, "#"+blanks)
	return word[:min(len(word), 2)]
}

// passDirective starts each arm of an #if as the first did.
func passDirective(t lexer.Token, n nesting, atIf []nesting) (nesting, []nesting) {
	switch word := directiveWord(t); {
	case word == "if":
		return n, append(atIf, n)
	case len(atIf) == 0:
	case word == "el":
		return atIf[len(atIf)-1], atIf
	case word == "en":
		return n, atIf[:len(atIf)-1]
	}
	return n, atIf
}

func isEnd(t lexer.Token) bool { return isAmong(t, "end", "endif", "endloop", "endfor") }

func (n *nesting) bodyLevel() int {
	switch {
	case n.open == nil:
		return 0
	case n.open.labelled:
		return min(n.open.level+2, deepest)
	}
	return min(n.open.level+1, deepest)
}

func (n *nesting) levelOf(t lexer.Token) int {
	switch {
	case n.open != nil && (isEnd(t) || isAmong(t, "else", "elsif", "elseif", "then")):
		return n.open.level
	case n.open != nil && t.Text == "label":
		return n.open.level + 1
	case t.Text == ")" && n.parentheses == 1:
		return n.bodyLevel()
	case n.parentheses > 0 || n.unfinished || joins(t):
		return n.bodyLevel() + 1
	}
	return n.bodyLevel()
}

var operatorWords = strings.Fields("and & or | xor div mod rem shl shr in of to by not= ~= !=")

// joins reports whether a token can only carry on what came before it.
func joins(t lexer.Token) bool {
	return t.Kind == lexer.Symbol && !isAmong(t, "^", "#", ";") || slices.Contains(operatorWords, t.Text)
}

// pass moves on over a token of code, in a line of the given level.
func (n *nesting) pass(t lexer.Token, line int) {
	switch {
	case t.Text == "(":
		n.parentheses++
	case t.Text == ")":
		n.parentheses = max(n.parentheses-1, 0)
	case isEnd(t) && n.open != nil:
		closed := n.open
		n.open, n.parentheses = closed.outer, 0
		if t.Text == "end" && closed.word != "begin" {
			t.Text = "end " + closed.word
		}
	case t.Text == "label" && n.open != nil:
		labelled := *n.open
		labelled.labelled, n.inLabel = true, true
		n.open = &labelled
	case isAmong(t, "deferred", "external", "forward") && !n.unfinished: // and so no part of a type
		n.bodiless = n.parentheses == 0
	case n.opens(t):
		n.open = &block{outer: n.open, word: t.Text, level: line}
	}
	if n.bodiless &&
		(isHeader(t) || t.Text == "var" || isAmong(n.previous, "deferred", "forward") && t.Kind == lexer.Name) {
		n.bodiless = false
	}
	n.unfinished = n.needsMore(t)
	if t.Text == ":" && n.parentheses == 0 {
		n.inLabel = false
	}
	n.previous = t
}

func isHeader(t lexer.Token) bool {
	return isAmong(t, "procedure", "proc", "function", "fcn", "process")
}

func (n *nesting) opens(t lexer.Token) bool {
	switch {
	case t.Kind != lexer.Keyword || n.previous.Text == "end "+t.Text || n.previous.Text == "body":
		return false
	case isHeader(t): // unless it is a type
		return !n.bodiless && n.parentheses == 0 && !n.unfinished
	case t.Text == "class":
		return n.previous.Text != "monitor"
	}
	return isAmong(t, "if", "loop", "for", "case", "begin", "record", "union", "handler", "module", "monitor", "body")
}

// needsMore reports whether a statement cannot end with a token.
func (n *nesting) needsMore(t lexer.Token) bool {
	switch t.Text {
	case ":":
		return !n.inLabel
	case "*": // get line : * is complete, and so is seek : file, *
		return !isAmong(n.previous, ":", ",")
	case "of":
		return n.open == nil || n.open.labelled || n.open.word != "case" && n.open.word != "union"
	case "..", ")", ";":
		return false
	case "<", ">":
		return n.previous.Text != "quit"
	case "put", "get", "mod": // but not as the modes that end an open
		return n.previous.Text != ","
	case "when", "result", "assert", "var", "const", "import", "export", "not":
		return true
	}
	return joins(t)
}
