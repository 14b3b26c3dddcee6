package explore

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"turing/interp"
)

func TestMain(m *testing.M) {
	// The command line, parsed later, may choose other values.
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// These keep the comparison quick. A larger program is passed over.
const (
	mostWork          = 1_000_000
	mostJudgedNaively = 250 // states
)

// survey searches to the end, through any faults. It is nil if that takes too many runs.
func survey(program *interp.Program, options Options) *search {
	options.allFaults = true
	s := newSearch(program, options)
	for !s.complete() {
		if s.work > mostWork {
			return nil
		}
		s.advance(context.Background(), func(*outcome) bool { return false })
	}
	s.updateCoverage()
	s.finish()
	return s
}

func faultsOf(s *search) (list []string) {
	for found := range s.faults {
		list = append(list,
			fmt.Sprintf("fault %d, code %d at %d: %s", found.fault, found.code, found.span.Start, found.span.Text()))
	}
	slices.Sort(list)
	return list
}

func hasRace(s *search) bool { return s.faults[signature{fault: interp.Race}] }

// requireSame compares a pruned search with a naive one. It also runs every step that it would have known.
func requireSame(t *rapid.T, program *interp.Program, options Options, naive *search, text string) *search {
	quick := survey(program, options)
	require.NotNil(t, quick, text)
	require.Empty(t, quick.result.Shortfall, text)
	require.Equal(t, naive.result.Outputs, quick.result.Outputs, text)
	require.Equal(t, faultsOf(naive), faultsOf(quick), text)
	require.Equal(t, naive.result.Unreached, quick.result.Unreached, text)
	options.verify = true
	if verified := survey(program, options); verified != nil {
		require.False(t, verified.mispredicted, text)
		require.Zero(t, verified.surprises, text)
		require.Equal(t, verified.result.States, quick.result.States, text)
	}
	return quick
}

func TestPruningLosesNothing(t *testing.T) {
	compared, enumerated, pruned, verdicts := 0, 0, 0, map[interp.Fault]int{}
	rapid.Check(t, func(t *rapid.T) {
		text := generateProgram(t, themes)
		program := compile(t, text)
		options := Options{Config: generateConfig(t, text), NoRace: true}
		options.Outputs, options.Untimed = pick(t, []bool{true, true, false}), pick(t, []bool{false, false, true})
		if options.Untimed && strings.Contains(text, "simutime") {
			return // a pause reads the time at no point of its own
		}
		reference := options
		reference.naive = true
		naive := survey(program, reference)
		if naive == nil {
			return
		}
		if whole := enumerate(program, reference); whole != nil {
			require.Equal(t, whole.result.Outputs, naive.result.Outputs, text)
			require.Equal(t, faultsOf(whole), faultsOf(naive), text)
			enumerated++
		}
		quick := requireSame(t, program, options, naive, text)
		if compared++; quick.result.Schedules < naive.result.Schedules {
			pruned++
		}
		for found := range naive.faults {
			verdicts[found.fault]++
		}
		options.NoRace, reference.NoRace = false, false
		if racy := survey(program, reference); racy != nil {
			require.Equal(t, hasRace(racy), hasRace(survey(program, options)), text)
			if hasRace(racy) {
				verdicts[interp.Race]++
			}
		}
	})
	t.Logf("%d programs compared, %d of them enumerated and %d pruned; faults %v", compared, enumerated, pruned,
		verdicts)
	require.Greater(t, enumerated, 20)
	require.Greater(t, pruned, 40)
	require.GreaterOrEqual(t, len(verdicts), 3)
}

func TestPruningLosesNoCycle(t *testing.T) {
	compared, verdicts := 0, map[string]int{}
	rapid.Check(t, func(t *rapid.T) {
		for range 2 {
			text := generateProgram(t, endlessThemes)
			program := compile(t, text)
			options := Options{NoRace: true, Live: true, Untimed: pick(t, []bool{false, false, true})}
			options.Config.AllowBlocked = pick(t, []bool{false, false, true})
			reference := options
			reference.naive = true
			naive := survey(program, reference)
			if naive == nil || naive.result.States > mostJudgedNaively {
				continue
			}
			quick := requireSame(t, program, options, naive, text)
			wanted := naiveVerdicts(naive)
			require.Equal(t, wanted, verdictsOf(quick), "%s\n%+v", text, options)
			compared++
			for verdict := range wanted {
				verdicts[strings.Fields(verdict)[0]]++
			}
			requireReplays(t, program, options, len(wanted) > 0 || len(naive.faults) > 0, text)
		}
	})
	t.Logf("%d programs compared; verdicts %v", compared, verdicts)
	require.Greater(t, compared, 100)
	require.Equal(t, []string{"blocked", "livelock", "spinning", "starved", "timeless"},
		slices.Sorted(maps.Keys(verdicts)))
}

// requireReplays searches as a user would, and replays the fault.
func requireReplays(t *rapid.T, program *interp.Program, options Options, faulty bool, text string) {
	result, err := Search(context.Background(), program, options)
	require.NoError(t, err, text)
	require.Empty(t, result.Shortfall, text)
	require.Equal(t, faulty, result.Fault != nil, text)
	if faulty {
		err := Replay(context.Background(), program, options.Config, result.Fault.Token, nil)
		require.EqualError(t, err, result.Fault.Err.Error(), text)
	}
}

func TestStrictProgramsHaveNoRace(t *testing.T) {
	passed, refused := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		for range 5 {
			text := generateProgram(t, themes)
			program, err := interp.Compile("test.t", interp.Options{Source: []byte(text), Strict: true})
			if err != nil {
				refused++
				continue
			}
			passed++
			s := survey(program, Options{})
			require.False(t, s != nil && hasRace(s), text)
		}
	})
	t.Logf("%d programs passed and %d were refused", passed, refused)
	require.Greater(t, passed, 50)
	require.Greater(t, refused, 50)
}
