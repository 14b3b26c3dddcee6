package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"turing/interp"
)

// The programs that have Lua twins.
const (
	sequential = "calls matrix objects reals sieve sort strings trees"
	others     = "dispatch letters queens records streams"
	concurrent = "handoff events"
)

// run is the job of running one of this folder's programs.
func (b *bench) run(program, output string, args ...string) job {
	return job{slices.Concat([]string{b.turing, "run", filepath.Join(b.programs, program+".t")}, args), output}
}

// twinned is the job of a program that has its output in a file.
func (b *bench) twinned(program string) (job, error) {
	output, err := os.ReadFile(filepath.Join(b.programs, program+".out"))
	return b.run(program, string(output)), err
}

// overLua is a program's CPU time over its twin's.
func (b *bench) overLua(program string) (ratio float64, detail string, err error) {
	ours, err := b.twinned(program)
	if err != nil {
		return 0, "", err
	}
	s, err := b.inTurns(b.runs, ours, job{[]string{"lua5.4", filepath.Join(b.programs, program+".lua")}, ours.output})
	if err != nil {
		return 0, "", err
	}
	return s[0].over(s[1], cpu), s[0].against(s[1], cpu), nil
}

// compareSet reports each program's time over Lua's, and holds their mean and their worst to targets.
func (b *bench) compareSet(title string, programs []string) error {
	const meanTarget, worstTarget = 0.6, 1
	product, worst := 1.0, 0.0
	for _, program := range programs {
		ratio, detail, err := b.overLua(program)
		if err != nil {
			return err
		}
		b.note(program+", CPU time over Lua's", ratio, detail)
		product, worst = product*ratio, max(worst, ratio)
	}
	b.target("geometric mean of "+title, math.Pow(product, 1/float64(len(programs))), meanTarget, "")
	b.target("worst of "+title, worst, worstTarget, "")
	return nil
}

// everyday measures the programs that are written as students write them.
func (b *bench) everyday() error {
	programs, err := fs.Glob(os.DirFS(b.programs), "everyday/*.t")
	if err != nil {
		return err
	}
	if len(programs) == 0 {
		return fmt.Errorf("there are no programs in %s", filepath.Join(b.programs, "everyday"))
	}
	for i, program := range programs {
		programs[i] = strings.TrimSuffix(program, ".t")
	}
	return b.compareSet("the everyday programs", programs)
}

func (b *bench) againstLua() error {
	if err := b.compareSet("the eight", strings.Fields(sequential)); err != nil {
		return err
	}
	if err := b.compareSet("the five of other shapes", strings.Fields(others)); err != nil {
		return err
	}
	for program := range strings.FieldsSeq(concurrent) {
		ratio, detail, err := b.overLua(program)
		if err != nil {
			return err
		}
		b.target(program+", CPU time over Lua's", ratio, 0.4, detail)
	}
	return nil
}

func (b *bench) startUp() error {
	text, empty := filepath.Join(b.scratch, "empty.go"), filepath.Join(b.scratch, "empty.exe")
	if err := os.WriteFile(text, []byte("package main\n\nfunc main() {}\n"), 0o666); err != nil {
		return err
	}
	if said, err := exec.Command("go", "build", "-ldflags=-s -w", "-o", empty, text).CombinedOutput(); err != nil {
		return fmt.Errorf("building an empty program: %w\n%s", err, said)
	}
	s, err := b.inTurns(40*b.runs, b.run("loads/hi", "hi\n"), job{command: []string{empty}},
		b.run("loads/small", "hi 6\n"))
	if err != nil {
		return err
	}
	b.target(`put "hi", real time over an empty Go program`, s[0].over(s[1], wall), 3, s[0].against(s[1], wall))
	b.note("a program with five kinds of statement", s[2].over(s[1], wall), s[2].against(s[1], wall))
	return nil
}

func (b *bench) checking() error {
	const small, large = 10_000, 100_000
	var jobs []job
	for _, lines := range []int{large, small} {
		path := filepath.Join(b.scratch, strconv.Itoa(lines)+".t")
		file, err := os.Create(path)
		if err == nil {
			err = errors.Join(writeLongProgram(file, lines), file.Close())
		}
		if err != nil {
			return err
		}
		jobs = append(jobs, job{command: []string{b.turing, "check", path}})
	}
	s, err := b.inTurns(b.runs, jobs...)
	if err != nil {
		return err
	}
	b.target("100,000 lines over 10,000, CPU time", s[0].over(s[1], cpu), 12, s[0].against(s[1], cpu))
	b.target("100,000 lines over 10,000, memory", s[0].over(s[1], resident), 12,
		fmt.Sprintf("%.0f MiB against %.0f MiB", s[0].median(resident), s[1].median(resident)))
	b.note("thousands of lines a second, real time", large/1000/s[0].median(wall), "")
	return nil
}

func (b *bench) array() error {
	s, err := b.inTurns(b.runs, b.run("loads/array", "10000000\n"))
	if err == nil {
		b.target("10,000,000 int, MiB resident", s[0].median(resident), 64, "")
	}
	return err
}

func (b *bench) processes() error {
	s, err := b.inTurns(b.runs, b.run("loads/crowd", "100000\n", "100000"), b.run("loads/crowd", "10000\n", "10000"))
	if err == nil {
		b.target("100,000 live, MiB resident", s[0].median(resident), 700, "")
		b.target("100,000 over 10,000, CPU time", s[0].over(s[1], cpu), 15, s[0].against(s[1], cpu))
	}
	return err
}

func (b *bench) race() error {
	for program := range strings.FieldsSeq("handoff loads/sharing") {
		plain, err := b.twinned(program)
		if err != nil {
			return err
		}
		s, err := b.inTurns(b.runs, job{slices.Insert(slices.Clone(plain.command), 2, "--race"), plain.output}, plain)
		if err != nil {
			return err
		}
		b.target(filepath.Base(program)+", CPU time with --race over without",
			s[0].over(s[1], cpu), 5, s[0].against(s[1], cpu))
	}
	return nil
}

// allocation counts in this process, with the interpreter that it was built with.
// The difference between two runs leaves out what it takes to start one.
func (b *bench) allocation() error {
	program, err := interp.Compile(filepath.Join(b.programs, "loads/repeat.t"), interp.Options{})
	if err != nil {
		return err
	}
	const times = 1_000_000
	for _, operation := range []struct{ name, title string }{
		{"call", "a scalar call"}, {"entry", "an uncontended monitor entry"}, {"switch", "a process switch"},
	} {
		var counts [2]float64
		for i := range counts {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			config := interp.Config{Args: []string{operation.name, strconv.Itoa((i + 1) * times)}}
			if err := program.Run(context.Background(), config); err != nil {
				return err
			}
			runtime.ReadMemStats(&after)
			counts[i] = float64(after.Mallocs - before.Mallocs)
		}
		// Rounding hides the few allocations by which Go's own runtime varies.
		each := max(math.Round((counts[1]-counts[0])/times*1000)/1000, 0)
		b.target(operation.title+", allocations", each, 0,
			fmt.Sprintf("%.0f in a run of a million, %.0f in one of two", counts[0], counts[1]))
	}
	return nil
}
