package check_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"turing/internal/ir"
	"turing/interp"
)

// TestMain seeds the property test; -rapid.seed=0 makes it random.
func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")); err != nil {
		log.Fatal(err)
	}
	m.Run()
}

// outcome is what a program prints and the exception that ends it, or that it is rejected.
func outcome(text string) string {
	var out strings.Builder
	var failure *interp.RunError
	switch err := interp.Run(context.Background(), text, nil, &out); {
	case errors.As(err, &failure):
		return fmt.Sprint("exception ", failure.Code)
	case err != nil:
		return "rejected"
	}
	return out.String()
}

func TestFoldingAgreesWithRunning(t *testing.T) {
	// A constant that is not negative joins a nat as a nat, and a variable does not; so ints and nats stay apart.
	families := [][]string{
		{"0", "1", "-1", "2", "-2", "7", "-7", "31", "32", "33", "46341", "maxint", "minint", "0.5", "-2.5", "1e308",
			"1e-308", "0.0"},
		{"2147483648", "4000000000", "maxnat", "3e9"},
		{`""`, `"a"`, `"ab"`, "'a'", "'b'", "'ab'", "chr (200)"},
		{"true", "false"},
	}
	forms := []string{"-A", "not A", "abs (A)", "succ (A)", "pred (A)", "ord (A)", "chr (A)", "length (A)",
		"min (A, B)", "max (A, B)", "#A", "bits (A, 1 .. 4)"}
	for op := range strings.FieldsSeq("+ - * / div mod rem ** shl shr and or xor => = not= < <= > >=") {
		forms = append(forms, "A "+op+" B")
	}
	rapid.Check(t, func(t *rapid.T) {
		values := rapid.SampledFrom(rapid.SampledFrom(families).Draw(t, "family"))
		a, b := values.Draw(t, "a"), values.Draw(t, "b")
		for _, form := range forms {
			program := fmt.Sprintf("KIND A := %s\nKIND B := %s\nput %s\n", a, b, form)
			assert.Equal(t, outcome(strings.ReplaceAll(program, "KIND", "var")),
				outcome(strings.ReplaceAll(program, "KIND", "const")), program)
		}
	})
}

func TestWhatIsFolded(t *testing.T) {
	for text, folded := range map[string]bool{
		"k * 2 + ord ('a')": true, `"a" + 'b'`: true, "k / 2": true, "upper (list)": true, "not (k > 1)": true,
		"maxint + 1": false, "1 div 0": false, "0 ** 0": false, "2 ** -1": false,
		"chr (256)": false, "1e308 * 10": false,
		`"a" + chr (0)`: false, "succ (maxint)": false, "(1 and 3) - 2": false, "maxint shl 2": false,
	} {
		program, diagnostics := checkText("const k := 3\nvar list : array 1 .. k of int\nput " + text + "\n")
		require.Empty(t, diagnostics)
		require.Len(t, program.Main.Body, 2, "a folded constant needs no statement")
		constant := false
		switch program.Main.Body[1].(*ir.Put).Items[0].Value.(type) {
		case *ir.OrdinalConst, *ir.RealConst, *ir.TextConst:
			constant = true
		}
		assert.Equal(t, folded, constant, text)
	}
}
