package repl

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/interp"
)

// A dialogue is piped input with what it must print. Each of the errors must occur, in order, in the error output.
type dialogue struct {
	name, input, output string
	errors              []string
}

func piped(t *testing.T, input string) (output, messages string, err error) {
	var stdout, stderr strings.Builder
	err = Run(t.Context(),
		Config{Machine: interp.Config{Stdin: strings.NewReader(input), Stdout: &stdout, Stderr: &stderr}})
	return stdout.String(), stderr.String(), err
}

func hold(t *testing.T, dialogues []dialogue) {
	for _, d := range dialogues {
		t.Run(d.name, func(t *testing.T) {
			output, messages, err := piped(t, d.input)
			assert.Equal(t, d.output, output)
			if strings.Contains(messages, "error:") {
				require.ErrorIs(t, err, ErrFailed)
			} else {
				require.NoError(t, err)
			}
			expected := strings.Join(d.errors, "\n")
			assert.Equal(t, strings.Count(expected, "error:"), strings.Count(messages, "error:"), messages)
			assert.Equal(t, expected == "", messages == "", messages)
			for _, want := range d.errors {
				require.Contains(t, messages, want)
				_, messages, _ = strings.Cut(messages, want)
			}
		})
	}
}

func TestValues(t *testing.T) {
	hold(t, []dialogue{
		{"scalars", "1 + 2\n1 / 4\n\"é\\n\"\n'c'\n1 = 2\nminint\n4294967295",
			"3\n0.25\n\"é\\n\"\n'c'\nfalse\n-2147483647\n4294967295\n", nil},
		{"an array", "var a : array 1 .. 2, 1 .. 2 of int := init (1, 2, 3, 4)\na\na (2, 1)", "((1, 2), (3, 4))\n3\n",
			nil},
		{"a record", "var r : record x : int; s : string end record\nr.x := 1\nr", "(x: 1, s: no value)\n", nil},
		{"enums and sets", "type E : enum (a, b)\ntype S : set of E\nE.b\nS (all)", "E.b\nS (E.a, E.b)\n", nil},
		{"a call", "fcn f : int result 7 end f\nproc p put \"p\" end p\nf\np", "7\np\n", nil},
		{"on a line of its own", "put 1 ..\nput 2 ..\n3", "12\n3\n", nil},
		{"another script", "var s := \"日本\"\ns\nput s", "\"日本\"\n日本\n", nil},
	})
}

func TestEntries(t *testing.T) {
	hold(t, []dialogue{
		{"nothing", "\n% a comment\n/* and\nanother */\n", "", nil},
		{"a construct", "if false then\n\tput 1\n\nelse\n\tput 2\nend if", "2\n", nil},
		{"an operator at the end", "1 +\n2", "3\n", nil},
		{"an operator at the start", "put 2\n* 3\n% why\n+ 1\n, \"!\"\nput true\n  and false", "7!\nfalse\n", nil},
		{"a sign or parenthesis starts an entry", "var x := 2\n-x\n(x + 1) * 2", "-2\n6\n", nil},
		{"unless it is indented", "put max\n  (1, 2)\n  -1", "1\n", nil},
		{"a declaration over lines", "var x\n: int\n:= 3\nx", "3\n", nil},
		{"a command is no width", "put 1\n:type 1", "1\nint\n", nil},
		{"a command within an entry", "begin\n:type 1\nput 2\nend", "int\n2\n", nil},
		{"forward", "forward proc p\nproc q p end q\nbody p put 1 end p\nq", "1\n", nil},
		{"a long entry", "var n := 0\nbegin\n" + strings.Repeat("  n += 1\n", 5000) + "end\nn", "5000\n", nil},
		{"Windows line ends", "\uFEFFif true then\r\nput 1\r\nend if\r\n", "1\n", nil},
		{"unfinished", "put 1\nloop\nput 2", "1\n", []string{"<entry 2>:2:6: error: expected `end loop`"}},
		{"an unfinished forward", "forward proc p", "", []string{"error:", "`p`"}},
		{"an unfinished comment", "/* put 1", "", []string{"error: the input ended"}},
		{"a wrong line", "put )\nput 2", "2\n", []string{"<entry 1>:1:5: error:", "1 | put )", "^"}},
		{"takes its construct along", "if 1 == 1 then\n  put 1\nelse\n  put 2\nend if\nput 3", "3\n",
			[]string{"error:", "`==`"}},
		{"but nothing else", "loop\nput )\nput 3", "3\n", []string{"<entry 1>:2:5: error:"}},
		{"a stray operator", "* 2", "", []string{"error:", "end its line with the operator"}},
		{"a warning is no failure", "var x = 1\nx", "1\n", []string{"warning:"}},
	})
}

func TestDeclarations(t *testing.T) {
	hold(t, []dialogue{
		{"again", "var x := 1\nfcn f : int result x end f\nvar x := \"new\"\nx\nf", "\"new\"\n1\n", nil},
		{"a rejected entry", "var x := 1\nvar x := \"a\" var y := nothing\nx\ny", "1\n",
			[]string{"error: `nothing`", "error: `y`"}},
		{"a failed declaration", "var x := 1\nvar x := x div 0\nx", "1\n", []string{"runtime error: division by zero"}},
		{"a failure keeps what ran", "var a := 1 var b := a div 0 var c := 3\na\nb\nc", "1\n",
			[]string{"runtime error:", "error: `b`", "error: `c`"}},
		{"so does return", "var a := 1 if a = 1 then return end if var b := 2\na\nb", "1\n", []string{"error: `b`"}},
		{"and Sys.Exit", "Sys.Exit var b := 2\nb", "", []string{"error: `b`"}},
		{"a failed monitor", "monitor m assert false end m\n:monitors\n:type m", "no monitors\n",
			[]string{"runtime error:", "error: `m`"}},
		{"big and flexible arrays",
			"var big : array 1 .. 9999 of int\nvar f : flexible array 1 .. 0 of int\n" +
				"big (9) := 9 new f, 1 f (1) := big (9)\nf", "(9)\n", nil},
		{"a module with local storage",
			"module m export n var n := 2 begin var a : array 1 .. n of int end end m var b := m.n div 0\nm.n", "2\n",
			[]string{"runtime error:"}},
		{"a later subclass", `class A export hi proc hi put "A" end hi end A
proc greet (a : ^A) a -> hi end greet
class B inherit A body proc hi put "B" end hi end B
var b : ^B new b
greet (b)`, "B\n", nil},
		{"endless recursion", "proc p p end p\np\n1", "1\n", []string{"runtime error: stack overflow"}},
		{"an import lasts", "import Lock\nLock.Add (\"^a(1)\")\n:ps", "time 0, no processes\nmain has locked ^a(1)\n",
			nil},
	})
}

func TestGetReadsTheLinesThatFollow(t *testing.T) {
	hold(t, []dialogue{
		{"a number", "var n : int\nget n\n-42\nn", "-42\n", nil},
		{"a line", "var s : string\nget s : *\nput é 日本\ns", "\"put é 日本\"\n", nil},
		{"a sign", "var s : string\nget s\n+\ns", "\"+\"\n", nil},
		{"the rest waits for the next get", "var a, b : int\nget a\n1 2\nget b\na + b", "3\n", nil},
		{"eof only looks", "eof\nput 1\n:reset\neof\nput 2\neof", "false\n1\nfalse\n2\ntrue\n", nil},
		{"bad input", "var n := 1\nget n\nx\nn", "1\n", []string{"runtime error:"}},
	})
}

const mailbox = `monitor box
	export send, receive, hold, crash
	var full := false
	var item : int
	var emptied, filled : condition
	proc send (n : int)
		if full then wait emptied end if
		item := n full := true
		signal filled
	end send
	fcn receive : int
		if not full then wait filled end if
		const n := item
		full := false
		signal emptied
		result n
	end receive
	proc hold pause 5 end hold
	proc crash assert false end crash
end box
process sender (n : int) pause n box.send (n) end sender
`

func TestProcesses(t *testing.T) {
	const disk = "monitor disk : 1 proc done : 2 put %q end done end disk\n"
	hold(t, []dialogue{
		{"time moves only when asked", mailbox + "fork sender (3)\n:ps\n:advance 2\npause 1\n:ps\nbox.receive",
			"time 0, 1 process\n  1  sender (3)  paused until time 3 (<entry 2>:1)\ntime 3, no processes\n3\n", nil},
		{"queues", mailbox +
			"process h box.hold end h\nbox.send (7) fork sender (0)\nfork h fork h\n" +
			":monitors\n:advance 10\nbox.receive\n:monitors",
			"box: held by h#1\n  waiting to enter: h#2\n  waiting on emptied: sender (0)\n7\nbox: free\n", nil},
		{"a call that blocks for ever", mailbox + "var n := box.receive\nbox.send (1)\nbox.receive\nn", "1\n",
			[]string{
				"runtime error: this would block for ever", "main is waiting on condition `filled` of monitor `box`",
				"error: `n`",
			}},
		{"or until time passes", mailbox + "fork sender (3)\nbox.receive\nsimutime", "0\n",
			[]string{"runtime error:", "time stands still", ":advance"}},
		{"a failed entry frees its monitor", mailbox + "box.send (1)\nbox.crash\nbox.receive", "1\n",
			[]string{"runtime error:", "box is free again"}},
		{"a failed process does not", mailbox + "process c box.crash end c\nfork c\n:monitors",
			"box: left locked by an exception in c#1\n",
			[]string{"runtime error:", "in the process c#1", "has left monitor box locked"}},
		{"an older monitor in use", mailbox +
			"box.send (7) fork sender (0)\nmonitor box end box\nmonitor box end box\n:monitors",
			"box (declared earlier): free\n  waiting on emptied: sender (0)\nbox: free\n", nil},
		{"a long computation", "process p var n := 0 for : 1 .. 100000 n += 1 end for put n end p\nfork p", "100000\n",
			nil},
		{"time goes on after one",
			"process p for : 1 .. 100000 end for pause 1 put simutime end p\n" +
				"process q pause 1 fork p end q\nfork q\n:advance 5\nsimutime", "2\n5\n", nil},
		{"an endless one", "process p loop end loop end p\nfork p\n:advance 1\n:kill 1\n:advance 1\nsimutime", "1\n",
			[]string{"p#1 is still running", "time has stopped at 0"}},
		{":run", "process p pause 4 delay (1) put simutime end p\nfork p\n:run", "4\n", nil},
		{":run leaves the blocked", mailbox + "fork sender (1) fork sender (2)\n:run", "",
			[]string{"sender (2) is blocked"}},
		{":interrupt", fmt.Sprintf(disk+":interrupt 2\n:interrupt 3", "a"), "a\n",
			[]string{"error: no interrupt procedure handles device 3"}},
		{"a new driver replaces the old", fmt.Sprintf(disk+disk+":interrupt 2", "a", "b"), "b\n", nil},
		{"a driver that was not reached", fmt.Sprintf("assert false "+disk+":interrupt 2", "a"), "",
			[]string{"runtime error:", "error: no interrupt procedure"}},
		{":reset", mailbox + "fork sender (9)\n:advance 1\n:reset\n:ps\n:monitors\nbox",
			"time 0, no processes\nno monitors\n", []string{"error: `box`"}},
	})
}

func TestAProcessThatFloodsTheOutputIsStoppedSoon(t *testing.T) {
	output, messages, err := piped(t, "process p loop put \"tick\" end loop end p\nfork p")
	require.NoError(t, err)
	assert.Contains(t, messages, "still running")
	assert.Less(t, strings.Count(output, "tick"), 3*stepsInRound)
}

func TestCommands(t *testing.T) {
	hold(t, []dialogue{
		{":type runs nothing", "fcn f (n : int) : real put n result n end f\n:type f (1)\n:t f",
			"real\nfunction f (n : int) : real\n", nil},
		{":type's errors", ":type x\n:type 1 +\n:type put 1", "",
			[]string{"error: `x`", "error: this expression is unfinished", "error: expected one expression"}},
		{":quit", "1\n:q\n2", "1\n", nil},
		{"unknown", ":monitr\n:\n:exit", "", []string{"error: there is no command `:monitr`", "did you mean :monitors?",
			"error:", "error:", "use :quit"}},
		{"without the colon", "help\nexit\nquit", "",
			[]string{"error: `help`", "type :help", "error: `exit`", "type :help", "error:", "type :help"}},
		{"ambiguous", ":r", "", []string{"error: `:r` could be :run or :reset"}},
		{"arguments", ":advance\n:advance -1\n:advance 99999999999\n:interrupt x\n:ps all\n:kill 0\n:load no.t", "",
			[]string{
				"error: :advance needs an argument", "error:", "`-1`", "error:", "`99999999999`",
				"error: expected a device",
				"error: :ps takes no argument", "error: there is no process 0", `error: there is no file "no.t"`,
			}},
	})
}

func TestHelpAndTheManualNameEveryCommand(t *testing.T) {
	help, _, err := piped(t, ":help")
	require.NoError(t, err)
	manual, err := os.ReadFile(filepath.Join("..", "..", "..", "docs", "repl.md"))
	require.NoError(t, err)
	for _, c := range commands() {
		assert.Contains(t, help, c.name)
		assert.Contains(t, string(manual), "| `"+strings.TrimSpace(c.name+" "+c.argument)+"` |")
	}
}

func TestLoad(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.Mkdir("my lab", 0o777))
	for name, text := range map[string]string{
		"my lab/main.t": "import U\n" + mailbox + "fork sender (U.n) fork sender (9)\nput box.receive",
		"my lab/U.tu":   "unit module U export n const n := 2 put \"init\" end U",
		"wrong.t":       "var x := 1\nput y",
		"edit.t": "var f : int open : f, \"my lab/U.tu\", put " +
			"put : f, \"unit module U export n const n := 3 end U\" close : f",
	} {
		require.NoError(t, os.WriteFile(name, []byte(text), 0o666))
	}
	hold(t, []dialogue{
		{"keeps declarations and processes", ":load \"my lab/main.t\"\npause 7\nbox.receive", "init\n2\n9\n", nil},
		{"initialises a unit once", ":load my lab/main\n:load my lab/main", "init\n2\n2\n", nil},
		{"errors", ":load wrong.t\nx\n:load my lab", "",
			[]string{"wrong.t:2:5: error:", "error: `x`", "error: cannot read"}},
		{"sees an edit", ":load my lab/main.t\n:load edit.t\n:load my lab/main.t", "init\n2\n3\n", nil},
	})
}

func TestUTF16Input(t *testing.T) {
	var input []byte
	for _, unit := range utf16.Encode([]rune("\uFEFFvar s : string\r\nget s\r\nZoë\r\ns\r\n")) {
		input = append(input, byte(unit), byte(unit>>8))
	}
	hold(t, []dialogue{{"as PowerShell pipes it", string(input), "\"Zoë\"\n", nil}})
}

func TestAProgramCanConverseThroughPipes(t *testing.T) {
	questions, ask := io.Pipe()
	answers, answer := io.Pipe()
	ctx, cancel := context.WithCancel(t.Context())
	ended := make(chan error)
	go func() {
		ended <- Run(ctx, Config{Machine: interp.Config{Stdin: questions, Stdout: answer, Stderr: answer}})
	}()
	reader := bufio.NewReader(answers)
	for _, exchange := range [][2]string{{"1 + 1", "2"}, {"var n : int put \"n?\" get n", "n?"}, {"5\nn", "5"}} {
		fmt.Fprintln(ask, exchange[0])
		reply, err := reader.ReadString('\n')
		require.NoError(t, err)
		assert.Equal(t, exchange[1]+"\n", reply)
	}
	cancel()
	require.ErrorIs(t, <-ended, context.Canceled)
	require.NoError(t, ask.Close())
}

type brokenOutput struct{ err error }

func (b brokenOutput) Write([]byte) (int, error) { return 0, b.err }

func TestBrokenOutput(t *testing.T) {
	run := func(input string, failure error) (string, error) {
		var stderr strings.Builder
		err := Run(t.Context(), Config{
			Machine: interp.Config{Stdin: strings.NewReader(input), Stdout: brokenOutput{failure}, Stderr: &stderr},
		})
		return stderr.String(), err
	}
	for _, input := range []string{
		"put 1", ":help", "loop put 1 end loop", "process p loop put 1 end loop end p fork p",
	} {
		messages, err := run(input+"\nnot reached", io.ErrClosedPipe)
		require.NoError(t, err, input)
		assert.Empty(t, messages, input)

		messages, err = run(input, errors.New("the disk is full"))
		require.ErrorIs(t, err, ErrFailed, input)
		assert.Contains(t, messages, "the disk is full", input)
	}
}

func TestVariablesAndHelp(t *testing.T) {
	output, messages, _ := piped(t, `:vars
var n := 1
const name := "Ada"
var unset : real
var n : array 1 .. 2 of int := init (4, 5)
proc greet (s : string) end greet
:vars
:help greet
:help round
:help :vars
:help rond
print("hi")
`)
	assert.Contains(t, output, `no variables
const name : string := "Ada"
var unset : real := no value
var n : array 1 .. 2 of int := (4, 5)
procedure greet (s : string)
round (r : real) : int`)
	assert.Contains(t, output, ":vars: show each variable")
	assert.Contains(t, messages, "and `round`")
	assert.Contains(t, messages, `put "hi"`)
}
