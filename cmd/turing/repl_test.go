//go:build unix

package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The prompts as they are first shown for a line, and not as they are redrawn.
const (
	askForPasteMarks = "\x1B[?2004h"
	firstPrompt      = askForPasteMarks + "turing> "
	laterPrompt      = askForPasteMarks + "   ...> "
)

// startPrompt runs `turing` on a pseudo-terminal, with no history unless the environment says otherwise.
func startPrompt(t *testing.T, columns uint16, environment ...string) *screenRun {
	environment = append([]string{"NO_COLOR=1", "TURING_HISTORY="}, environment...)
	r := startOnScreen(t, exec.CommandContext(t.Context(), "turing"), columns, environment...)
	r.await("turing> ")
	return r
}

func atPrompt(t *testing.T) *screenRun {
	t.Parallel()
	return startPrompt(t, 80)
}

// enter types a line, and awaits its answers and then the next prompt.
func (r *screenRun) enter(keys string, answers ...string) {
	r.Helper()
	r.press(keys + "\r")
	for _, answer := range append(answers, firstPrompt) {
		r.await(answer)
	}
}

func (r *screenRun) transcript() string {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.shown.String()
}

func (r *screenRun) leave() {
	r.Helper()
	r.press("\x04")
	r.ends(0)
}

func marked(text string) string {
	return "\x1B[200~" + strings.ReplaceAll(text, "\n", "\r") + "\x1B[201~"
}

func TestPromptIsALaboratory(t *testing.T) {
	r := atPrompt(t)
	for _, text := range []string{
		"monitor gate", "\texport pass, release", "\tvar opened : condition",
		"\tproc pass wait opened end pass", "\tproc release signal opened end release",
	} {
		r.press(text + "\r")
		r.await(laterPrompt)
	}
	r.enter("end gate")
	r.enter(`process walker (n : int) pause n gate.pass put "through at ", simutime end walker`)
	r.enter("fork walker (5)", "note: walker (5) is paused")
	r.enter(":ps", "time 0, 1 process", "walker (5)  paused until time 5")
	r.enter(":advance 7", "time 7")
	r.enter(":ps", "walker (5)  waiting on condition opened of monitor gate")
	r.enter(":monitors", "gate: free\r\n  waiting on opened: walker (5)")
	r.enter("gate.pass", "would block for ever")
	r.enter("gate.rel\t", "through at 7")
	r.leave()
}

func TestCtrlCGivesThePromptBack(t *testing.T) {
	r := atPrompt(t)
	r.enter("var n := 41")
	for _, endless := range []string{"loop end loop", "get n", "delay (1000000)", "Input.Pause"} {
		r.press("put 6 * 7 " + endless + "\r")
		r.await("42\r\n")
		r.press("\x03")
		r.await("interrupted")
		r.await(firstPrompt)
	}
	r.press("loop end loop\r\x03") // before it has begun
	r.await("interrupted")
	r.await(firstPrompt)

	r.press("loop\r")
	r.await(laterPrompt)
	r.press("n := 0\x03")
	r.await(firstPrompt)
	r.enter("n + 1", "42\r\n")
	r.leave()
}

func TestAWrongLineIsReportedAtOnce(t *testing.T) {
	r := atPrompt(t)
	r.press("loop\r")
	r.await(laterPrompt)
	r.enter("put )", "<entry 1>:2:9: error:", "2 |     put )\r\n", "|         ^")
	r.leave()
}

func TestTabCompletes(t *testing.T) {
	r := atPrompt(t)
	r.enter("var quantity := 16")
	r.enter("Math.sq\t (quan\t) * 100", "400\r\n")
	r.press("Math.arc\t\t")
	r.await("arctand")
	r.press("\x03")
	r.await(firstPrompt)
	r.enter(":moni\t", "no monitors")
	r.leave()
}

func TestHistoryOutlivesThePrompt(t *testing.T) {
	t.Parallel()
	file := "TURING_HISTORY=" + filepath.Join(t.TempDir(), "history")
	r := startPrompt(t, 80, file)
	r.enter("for i : 6 .. 6 % a comment\r\tput i * 7\rend for", "42\r\n")
	r.enter("put 3 * 5", "15\r\n")
	r.leave()

	r = startPrompt(t, 80, file)
	r.enter("\x1B[A\x1B[A", "42\r\n")
	r.enter("\x123 *", "15\r\n") // Ctrl-R
	r.leave()
}

func TestPastedPrograms(t *testing.T) {
	const program = "var\tn : int\nput \"n\", \"?\"\nget n\n" +
		"if n > 0 then\n\tput\tord (\"\t\")\n\t\t* n\nelse\n\tput 0\nend if\nput n\n\t+ 100\n"
	for name, paste := range map[string]func(string) string{
		"marked":   marked,
		"unmarked": func(text string) string { return strings.ReplaceAll(text, "\n", "\r") },
	} {
		t.Run(name, func(t *testing.T) {
			r := atPrompt(t)
			r.press(paste(program))
			r.await("n?\r\n")
			r.enter("7", "63\r\n", "107\r\n")

			r.press(paste("get n\n-5\nput n * n\n"))
			r.await("25\r\n")
			r.await(firstPrompt)

			r.press(paste("n := 0\n" + strings.Repeat("n += 1 % past any buffer of the terminal's\n", 500) +
				"put n *\t2"))
			r.enter("", "1000\r\n")
			assert.NotContains(t, r.transcript(), "error")
			r.leave()
		})
	}
}

func TestAMarkedPasteRunsAsAProgram(t *testing.T) {
	r := atPrompt(t)
	r.press(marked("var n := 1\nn = 6\nmonitor m export a, b var c : condition\n" +
		"proc a wait c end a proc b signal c end b end m\n" +
		"process p pause 7 m.b end p\nfork p\nm.a\nput n * simutime\n"))
	r.await("42\r\n")
	r.await(firstPrompt)
	r.press(marked("% a heading\n\nn := 0\nput nothing\n"))
	r.await("<entry 2>:4:5: error: `nothing` has not been declared")
	r.enter("n * 11", "66\r\n")
	r.leave()
}

func TestAProcessReadsUnderRun(t *testing.T) {
	r := atPrompt(t)
	r.enter("process p var n : int get n put n * 2 end p fork p", "p#1 is waiting for input")
	r.enter(":run\r21", "42\r\n")
	r.enter("fork p")
	r.press(":run\r\x03")
	r.await("forked processes live on")
	r.enter(":ps", "1 process")
	r.leave()
}

func TestThePromptRestoresTheTerminal(t *testing.T) {
	r := atPrompt(t)
	r.press(`setscreen ("noecho,nocursor") put 6 * 7 put ord (getchar) ..` + "\r")
	r.await("42\r\n")
	r.press("A")
	r.await("65\x1B[?25h\r\n" + firstPrompt)
	r.press("half a line")
	r.await("half a line")
	require.NoError(t, r.command.Process.Signal(syscall.SIGTERM))
	r.await("\x1B[?2004l")
	r.ends(143)
}

func TestPromptOnATerminalThatCannotEdit(t *testing.T) {
	for name, c := range map[string]struct {
		columns uint16
		term    string
	}{"dumb": {80, "dumb"}, "of no size": {0, "xterm"}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := startPrompt(t, c.columns, "TERM="+c.term)
			r.press("var n : int get n\r6\rput n * 7 loop end loop\r")
			r.await("42\r\n")
			r.press("\x03")
			r.await("interrupted")
			r.await("turing> ")
			r.press("\x03")
			r.await("turing> ")
			assert.NotContains(t, r.transcript(), "\x1B")
			r.leave()
		})
	}
}

func TestPipedPromptIsQuietAndHasAStatus(t *testing.T) {
	t.Parallel()
	for input, status := range map[string]int{"6 * 7": 0, "oops\n6 * 7": 1, "assert false\n6 * 7": 1} {
		command := exec.CommandContext(t.Context(), "turing")
		command.Stdin = strings.NewReader(input)
		output, _ := command.Output()
		assert.Equal(t, "42\n", string(output))
		assert.Equal(t, status, command.ProcessState.ExitCode(), input)
	}
}

func TestEveryLineOfARecalledEntryCanBeEdited(t *testing.T) {
	const up, down, rubOut, openLine = "\x1B[A", "\x1B[B", "\x7F", "\x0F"
	r := atPrompt(t)
	for _, text := range []string{"for i : 6 .. 6", "put i * 7"} {
		r.press(text + "\r")
		r.await(laterPrompt)
	}
	r.enter("end for", "42\r\n")
	r.press(up)
	r.await("turing> for i : 6 .. 6 \r\n   ...>     put i * 7 \r\n   ...> end for")
	r.enter(up+rubOut+"9"+openLine+"put -i"+up+down, "54\r\n-6\r\n")

	r.press("if 1 > 2 then\r")
	r.await(laterPrompt)
	r.enter("put 8 * 8 end if"+up+strings.Repeat(rubOut, len("2 then"))+"0 then", "64\r\n")
	r.leave()
}

func TestUnknownKeysTypeNothing(t *testing.T) {
	r := atPrompt(t)
	r.enter("put 6\x1B[1;2D\x1B[3;5~\x1B[[A\x1Bx\x1BO2P\x1B[15;2~ * 7", "42\r\n")
	assert.NotContains(t, r.transcript(), "error")
	r.leave()
}

func TestEditOpensTheLastEntry(t *testing.T) {
	t.Parallel()
	r := startPrompt(t, 80, "VISUAL=sed -i.old s/6/7/")
	r.enter("put 6 * 7", "42\r\n")
	r.enter(":edit", "turing> put 7 * 7", "49\r\n")
	r.leave()
}
