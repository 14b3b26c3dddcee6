package library

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/internal/excp"
	"turing/internal/files"
	"turing/internal/host"
	"turing/internal/host/disk"
	"turing/internal/predefined"
	"turing/internal/types"
	"turing/runtime"
)

// invoke calls a routine written as "name|argument|…", with no argument for a var
// parameter that arrives empty. It gives the result and then each var parameter, or "!" and an exception's number.
func invoke(t *testing.T, env *Env, call string) string {
	t.Helper()
	words := strings.Split(call, "|")
	_, entry := predefined.Lookup(words[0])
	if module, member, qualified := strings.Cut(words[0], "."); qualified {
		entry = predefined.Importable(module).Member(member)
	}
	require.NotNil(t, entry, call)
	routine, params := entry.Routine, entry.Routine.Signature.Params
	c := &Call{Env: env, Args: make([]Value, len(params))}
	if routine.Effect == predefined.Pure {
		c.Env = nil
	}
	for i, param := range params {
		if param.Var && !routine.Updates {
			continue
		}
		if words = words[min(1, len(words)):]; len(words) == 0 {
			c.Args[i].Int = routine.Defaults[i-len(params)+len(routine.Defaults)]
			continue
		}
		c.Args[i].Text = []byte(words[0])
		c.Args[i].Real, _ = strconv.ParseFloat(words[0], 64)
		c.Args[i].Int = int64(c.Args[i].Real)
	}
	err := BodyOf(routine)(c)
	if failure, ok := errors.AsType[*excp.Error](err); ok {
		return fmt.Sprint("!", failure.Code)
	}
	require.NoError(t, err, call)
	var results []string
	show := func(t types.Type, value Value) {
		switch t.(type) {
		case *types.Text:
			results = append(results, string(value.Text))
		case *types.Float:
			results = append(results, showReal(value.Real))
		case *types.Ordinal:
			results = append(results, fmt.Sprint(value.Int))
		}
	}
	show(routine.Signature.Result, c.Result)
	for i, param := range params {
		if param.Var {
			show(param.Type, c.Args[i])
		}
	}
	return strings.Join(results, "|")
}

// script makes calls, one a line, each with what it must give between brackets after it.
func script(t *testing.T, env *Env, lines string) {
	t.Helper()
	for line := range strings.Lines(strings.TrimSpace(lines)) {
		call, want, _ := strings.Cut(strings.TrimSpace(line), " [")
		assert.Equal(t, strings.TrimSuffix(want, "]"), invoke(t, env, call), call)
	}
}

type task func()

func (f task) Run() error { f(); return nil }
func (task) Name() string { return "main" }

// run does body as the main process, on a virtual clock, and then closes the Env.
func run(t *testing.T, config Config, body func(*Env)) {
	t.Helper()
	config.Kernel = runtime.New(runtime.Config{VirtualClock: true})
	env := NewEnv(config)
	require.NoError(t, config.Kernel.Run(t.Context(), task(func() { body(env) })))
	require.NoError(t, env.Close())
}

func runScript(t *testing.T, config Config, lines string) {
	t.Helper()
	run(t, config, func(env *Env) { script(t, env, lines) })
}

func TestMath(t *testing.T) {
	script(t, nil, `
		sqrt|2 [1.414214]
		sqrt|-1 [!95]
		ln|0 [!95]
		exp|1000 [!51]
		exp|-1000 [0]
		sign|-0.1 [-1]
		sind|750 [0.5]
		sind|180 [1.22464e-16]
		cosd|90 [1.22464e-16]
		cos|-4 [-0.653644]
		sin|-2 [-0.909297]
		cos|1e10 [0.87312]
		tand|-270 [!51]
		arccosd|-0.5 [120]
		arcsin|1.1 [!100]
		Math.Distance|0|0|3|4 [5]
		Math.DistancePointLine|5|3|0|0|9|0 [3]
		Math.DistancePointLine|13|3|0|0|9|0 [5]
		Math.DistancePointLine|4|5|1|1|1|1 [5]
		Limits.GetExp|8 [4]
		Limits.SetExp|8|1 [1]`)
}

func TestConversions(t *testing.T) {
	script(t, nil, `
		round|-2.5 [-2]
		round|0.49999999999999994 [0]
		round|2147483647.5 [!50]
		floor|-1e-20 [-1]
		ceil|-2147483648 [!50]
		intstr|-58 [-58]
		intstr|-58|5|16 [  -3A]
		intstr|1|-1 [!67]
		intstr|1|256 [!93]
		intstr|1|0|37 [!106]
		realstr|25|4 [  25]
		frealstr|1e300|0|0 [!93]
		erealstr|25|10|3|2 [ 2.500e+01]
		strint|  -0073 [-73]
		strint|zz|36 [1295]
		strint|5x [!90]
		strint|2147483648 [!50]
		strintok|-2147483648 [0]
		strnatok|-0 [0]
		strnatok| [0]
		strnat|4294967294 [4294967294]
		strreal| 1e3 [1000]
		strreal|1e [!90]
		strrealok|1e999 [0]`)
}

func TestStr(t *testing.T) {
	script(t, nil, `
		index|bandana|ana [5]
		index|| [1]
		repeat|ab|-2 []
		repeat||2000000000 []
		repeat|ab|128 [!93]
		Str.Upper|az{@ [AZ{@]
		Str.Lower|AZ@z [az@z]
		Str.Trim|  a b [a b]
		Str.Left|abc|9 [abc]
		Str.Right|abc|2 [bc]
		Str.Right|abc|-1 [!92]
		Str.Pad|ab|4 [ab  ]
		Str.Centre|ab|5 [ ab  ]
		Str.Centre|abc|1 [abc]
		Str.EndsWith|a|ba [0]
		Str.GetToken| one  two three [one|two three]
		Str.GetTokenComma|a , b [a| b]
		Str.GetTokenWithSep|a;b,c|,; [a|b,c]`)
}

func TestTime(t *testing.T) {
	start := time.Date(1989, 12, 25, 9, 2, 37, 0, time.FixedZone("EST", -5*3600))
	runScript(t, Config{Clock: host.FixedClock(start)}, `
		Time.Date [25 Dec 89 09:02:37]
		delay|2000
		clock [2000]
		time [09:02:39]
		date [25 Dec 89]
		wallclock [630597759]
		Time.DelaySinceLast|2500
		Time.Elapsed [2500]
		Time.SecDate|630597759 [25 Dec 89 09:02:39]
		Time.DateSec|25 dec 89 09:02:39 [630597759]
		Time.DateSec|01:00:05 [3605]
		Time.DateSec|soon [-1]
		Error.LastStr [eTimeInvalidDateStr]
		Time.SecParts|630597759 [1989|12|25|1|9|2|39]
		Time.PartsSec|1989|12|25|9|2|39 [630597759]
		Time.PartsSec|1989|2|30|0|0|0 [-1]
		Error.LastStr [eTimeBadDay]
		Time.SecStr|630597759|A B d, Y j U W [Monday December 25, 1989 359 52 52]
		Time.SecStr|0|q [!90]`)
}

func TestFilesAndFolders(t *testing.T) {
	for _, keep := range []bool{false, true} {
		root := t.TempDir()
		require.NoError(t, os.WriteFile(filepath.Join(root, "a.txt"), []byte("12345"), 0o666))
		runScript(t, Config{Files: files.New(disk.FS{}, root), KeepFiles: keep}, `
			File.Delete|absent
			Error.Last [201]
			Error.LastMsg [File not found]
			Dir.Create|Sub
			File.Copy|A.TXT|sub\b
			Error.LastMsg []
			File.Copy|a.txt|A.txt
			Error.LastMsg [A file cannot be copied onto itself]
			File.Rename|sub/b|c
			File.Exists|sub [0]
			File.Delete|sub
			Error.LastStr [eFileIsADirectory]
			Dir.Delete|sub
			Dir.Exists|sub [1]
			Dir.Change|sub
			Dir.Current [`+filepath.ToSlash(root)+`/Sub]
			File.Parent|. [`+filepath.ToSlash(root)+`]
			Dir.Open|. [1]
			Dir.Get|1 [.]
			Dir.Get|1 [..]
			Dir.Get|1 [c]
			Dir.GetLong|1 [|0|0|0]
			Dir.Close|1
			Dir.Get|1 [!77]
			Dir.Open|c [0]
			File.Status|absent [-1|-1|-1]
			File.DiskFree|absent [-1]
			File.SplitPath|a\b/c.t [a/b/|c.t]`)
		_, err := os.Stat(filepath.Join(root, "Sub", "c"))
		assert.Equal(t, keep, err != nil)
	}
}

func TestSys(t *testing.T) {
	t.Setenv("GREETING", "hé")
	runScript(t, Config{Args: []string{"p.t", "é"}},
		"nargs [1]\nfetcharg|1 [\xE9]\nfetcharg|2 [!71]\ngetenv|GREETING [h\xE9]")
	runScript(t, Config{HideEnvironment: true}, `
		Sys.GetEnv|GREETING []
		Sys.GetUserName [Unknown]
		Sys.GetComputerName [No Name]
		Error.SetMsg|5|mine
		Error.LastMsg [mine]
		Error.Halt|stop [!1]`)
}

func TestScreenAndKeysInAPipe(t *testing.T) {
	var out strings.Builder
	runScript(t, Config{Stdin: strings.NewReader("ab"), Stdout: &out}, `
		setscreen|screen:10;40, nocursor,noecho,title:A game
		Error.Last [0]
		maxrow [10]
		color|300
		Error.LastStr [eDrawClrNumTooLarge]
		whatcolour [255]
		cls
		locate|3|99
		whatrow [3]
		whatcol [40]
		Input.Flush
		getch [a]
		hasch [1]
		getchar [98]
		hasch [0]
		Input.Pause
		getch [!80]`)
	assert.Empty(t, out.String())
}

// budget is a Charge with a limit.
func budget(held *int64, limit int64) func(int64) error {
	return func(bytes int64) error {
		if *held+bytes > limit {
			return excp.New(excp.OutOfMemory, "out of memory")
		}
		*held += bytes
		return nil
	}
}

func TestIntHashMap(t *testing.T) {
	var held int64
	runScript(t, Config{Charge: budget(&held, mapCost+2*entryCost+2)}, `
		IntHashMap.New [1]
		IntHashMap.Put|1|a|5
		IntHashMap.Put|1|a|6
		IntHashMap.Put|1|b|7
		IntHashMap.Put|1|c|8 [!65]
		IntHashMap.Get|1|a [1|6]
		IntHashMap.Remove|1|a
		IntHashMap.Get|1|a [0|0]
		IntHashMap.Free|1
		IntHashMap.Get|1|b [!27]
		IntHashMap.Get|2|b [!22]`)
	assert.Zero(t, held)
}

func TestKernelRoutines(t *testing.T) {
	runScript(t, Config{}, `
		setpriority|40000
		getpriority [40000]
		simutime [0]
		Interrupt.Raise|9 [!22]
		Lock.Add|a(1),a(01)
		Lock.Count|a(1) [2]
		Lock.Add|a( [!90]
		Lock.TrySet|b|0 [1]
		Lock.Count|a(1) [0]
		Lock.Commit [!16]
		Sim.Activate|nil [!28]`)
}

func TestLocksCountAgainstMemory(t *testing.T) {
	var held int64
	run(t, Config{Charge: budget(&held, 1<<20)}, func(env *Env) {
		for i := range 10000 {
			assert.Empty(t, invoke(t, env, fmt.Sprintf("Lock.Set|a(%d)", i)))
		}
		added := 0
		for added < 10000 && invoke(t, env, fmt.Sprintf("Lock.Add|a(%d)", added)) == "" {
			added++
		}
		assert.InDelta(t, 3500, added, 1500)
	})
}
