package parser

import (
	"strings"

	plex "github.com/alecthomas/participle/v2/lexer"

	"turing/internal/spelling"
	"turing/lexer"
)

// This file recognises words that were meant as keywords: in the wrong case, misspelt, or from another
// language. Each is a legal name, so nothing is said of one that the program declares or might import.

// foreignWord is what to say of a word that starts a statement in other languages.
type foreignWord struct {
	help     string
	opens    bool // a block follows it
	declares bool // a name follows it
}

// lookUpForeignWord gives what Turing has in place of a word from another language, or the zero value.
func lookUpForeignWord(word string) foreignWord {
	switch strings.ToLower(word) {
	case "while", "do", "repeat":
		return foreignWord{
			help:  "to repeat while a condition holds, write\nloop\n    exit when not (condition)\n    ...\nend loop",
			opens: true,
		}
	case "step":
		return foreignWord{help: "the step of a `for` follows `by`, as in `for i : 1 .. 9 by 2`"}
	case "next":
		return foreignWord{help: "a `for` ends with `end for`"}
	case "until":
		return foreignWord{help: "leave a `loop` with `exit when condition`"}
	case "switch", "select", "match":
		return foreignWord{
			help:  "choose among values with `case n of`, then `label 1 :` and so on, and `end case`",
			opens: true,
		}
	case "default", "otherwise":
		return foreignWord{help: "the alternative for all other values is written `label :`"}
	case "foreach":
		return foreignWord{help: usageHint("for"), opens: true}
	case "print", "println", "printf", "writeln", "puts", "echo", "cout", "display", "output":
		return foreignWord{help: "output is written with `put`, as in `put \"Total: \", total`"}
	case "input", "readln", "scanf", "cin":
		return foreignWord{help: "input is read with `get`, as in `get name`"}
	case "let", "dim", "float", "double", "long", "bool", "integer", "str", "string", "int", "real", "boolean", "char":
		return foreignWord{help: usageHint("var"), declares: true}
	case "constant", "final":
		return foreignWord{help: usageHint("const"), declares: true}
	case "def", "func", "fun", "fn", "sub", "void":
		return foreignWord{help: "declare a `procedure`, or a `function` if it gives a result", opens: true,
			declares: true}
	case "continue":
		return foreignWord{help: "put the rest of the loop's body inside an `if`"}
	case "goto":
		return foreignWord{help: "repeat with `loop`, and leave a loop with `exit`"}
	case "program":
		return foreignWord{help: "a program has no heading; it starts with its first statement"}
	}
	return foreignWord{}
}

// isUnknownWord reports whether the name at i can't be the start of a right statement.
func (p *parser) isUnknownWord(i int) bool {
	next := p.token(i + 1)
	if next.Text == "." || next.Text == "->" || p.assignsAt(i+1) {
		return false
	}
	known := p.outline()
	if known.declared[p.token(i).Text] {
		return false
	}
	if !known.hasImports {
		return true
	}
	// It might be a procedure from elsewhere, unless more follows than a call would have.
	end := p.afterReference(i)
	switch after := p.token(end); {
	case after.StartsLine, after.Text == ";", isClauseWord(after.Text), p.assignsAt(end),
		p.interactive && isInfix(after):
		return false
	case isStatementKeyword(after.Text):
		return isCloser(after.Text) && p.token(end+1).StartsLine
	}
	return true
}

// isOrdinaryName is a quick test that spares most statements the closer look.
func (p *parser) isOrdinaryName(i int) bool {
	next := p.token(i + 1).Text
	return !isName(p.token(i)) || next == ":=" || next == "." || next == "->"
}

// refuseForeignWord refuses a statement that starts with another language's word.
func (p *parser) refuseForeignWord() error {
	at, word := p.at(), p.peek().Text
	if p.isOrdinaryName(at) {
		return nil
	}
	h := lookUpForeignWord(word)
	if h.help == "" || !p.isUnknownWord(at) ||
		p.assignsAt(p.afterReference(at)) && p.token(p.afterReference(at)).Text != "=" {
		return nil
	}
	p.innermost().mayHaveOpened = p.innermost().mayHaveOpened || h.opens
	if word == "do" && !p.peek().StartsLine {
		return p.failAt(at, "expected a statement, found `do`", "remove it")
	}
	if h.declares && !h.opens {
		return p.failAt(at, "a declaration cannot start with "+quoted(word), h.help)
	}
	return p.failAt(at, "Turing has no "+quoted(word)+" statement", h.help)
}

// repairWord reports a first word of a statement that was meant as a keyword, and makes it that keyword.
func (p *parser) repairWord() {
	at := p.at()
	if p.repairLostEnd() || p.isOrdinaryName(at) || p.repairEnd() {
		return
	}
	word, next := p.peek().Text, p.token(at+1)
	lower := strings.ToLower(word)
	meant := ""
	switch {
	case lower == "elif", lower == "elseif", lower == "elsf", lower == "elsei":
		meant = "elsif"
	case lower == "proc":
		meant = "procedure"
	case isStatementKeyword(lower) || isClauseWord(lower) && lower != "init":
		meant = lower
	case lookUpForeignWord(word).help != "":
	case next.StartsLine && next.Indent > p.peek().Indent && spelling.OneSlipApart(lower, "loop") &&
		p.outline().unended["loop"] < 0:
		meant = "loop"
	case !next.StartsLine && (isName(next) || next.Kind >= lexer.Integer):
		meant = nearestKeyword(lower)
		if meant == "for" && !p.lineHas(at, "..") || meant == "if" && !p.lineHas(at, "then") ||
			meant == "case" && !p.lineHas(at, "of") || meant == "loop" {
			return // a wrong guess would leave something open
		}
	}
	if meant == "" || !p.isUnknownWord(at) {
		return
	}
	if meant == lower {
		p.errorAt(at,
			"keywords are written in lower case, so "+quoted(word)+" is not one", "did you mean "+quoted(meant)+"?")
	} else {
		p.errorAt(at, quoted(word)+" is not a keyword", "did you mean "+quoted(meant)+"?")
		if isCloser(meant) {
			p.outline().unended[meant]++
		}
	}
	p.becomeKeyword(meant)
}

// repairEnd does the same for End, and for an end run together with its word.
func (p *parser) repairEnd() bool {
	at, t := p.at(), p.peek()
	if !isName(t) || len(t.Text) < len("end") || !strings.EqualFold(t.Text[:len("end")], "end") {
		return false
	}
	word := strings.ToLower(t.Text[len("end"):])
	next := p.token(at + 1)
	if word != "" && !isCloser(word) || next.Text == ":" || next.Text == "," || !p.isUnknownWord(at) {
		return false
	}
	if word == "" {
		p.errorAt(at, "keywords are written in lower case, so "+quoted(t.Text)+" is not one", "did you mean `end`?")
	} else {
		p.errorAt(at, quoted(t.Text)+" is not a keyword", "did you mean `end "+word+"`?")
		p.noteFusedEnd(word)
	}
	p.becomeKeyword("end")
	return true
}

// repairLostEnd does the same for a line that holds only the open construct's word, perhaps after a misspelt end.
func (p *parser) repairLostEnd() bool {
	at, t, open := p.at(), p.peek(), p.innermost()
	if !t.StartsLine || !isCloser(open.word) || p.interactive {
		return false
	}
	// A word that lost its end was counted as opening another, which leaves two unended.
	switch {
	case t.Text == open.word && p.token(at+1).StartsLine && t.Indent < p.token(p.nextLine(open.opener)).Indent &&
		p.token(at+1).Indent <= t.Indent && p.outline().unended[open.word] >= 2:
		p.errorAt(at, "expected "+quoted(open.closer())+", found "+quoted(t.Text), "")
		p.noteFusedEnd(open.word)
	case isName(t) && p.token(at+1).Text == open.word && !p.token(at+1).StartsLine && p.token(at+2).StartsLine &&
		spelling.OneSlipApart(strings.ToLower(t.Text), "end") && p.outline().unended[open.word] >= 2:
		p.errorAt(at, quoted(t.Text)+" is not a keyword", "did you mean `end`?")
	default:
		return false
	}
	p.outline().unended[open.word] -= 2
	p.becomeKeyword("end")
	return true
}

func (p *parser) noteFusedEnd(word string) {
	if p.fusedEnds == nil {
		p.fusedEnds = map[int]string{}
	}
	p.fusedEnds[p.at()] = word
}

// becomeKeyword changes the next token, for the grammar as well.
func (p *parser) becomeKeyword(keyword string) {
	p.peek().Kind, p.peek().Text = lexer.Keyword, keyword
	p.cursor.Peek().Type, p.cursor.Peek().Value = plex.TokenType(lexer.Keyword), keyword
}

// nearestKeyword is the first word of a statement that is one slip of the fingers from word, if there is one.
func nearestKeyword(word string) string {
	for _, keywords := range [][]string{statementKeywords[:], {"elsif", "end", "label"}} {
		for _, keyword := range keywords {
			if len(word) > 1 && spelling.OneSlipApart(word, keyword) {
				return keyword
			}
		}
	}
	return ""
}

func lowerCaseHelp(keyword string) string {
	return "keywords are written in lower case; did you mean " + quoted(keyword) + "?"
}
