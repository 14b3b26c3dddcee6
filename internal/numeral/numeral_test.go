package numeral

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestDefaultForm(t *testing.T) {
	for r, want := range map[float64]string{
		0: "0", 100: "100", -2.5: "-2.5", 0.001: "0.001", 0.0009: "9e-4", 0.00099999996: "1e-3",
		999999.9999996: "1000000", 1e6: "1e6", 9999999.6: "1e7", 12345678: "1.234568e7",
		-1.7e308: "-1.7e308", 5e-324: "4.940656e-324", 1.0 / 512: "0.001953", math.Inf(1): "+Inf",
	} {
		assert.Equal(t, "10"+want, string(AppendReal([]byte("10"), r)))
	}
}

func TestFixedForm(t *testing.T) {
	for _, c := range []struct {
		r        float64
		decimals int
		want     string
	}{
		{0, 0, "0."}, {0.6, 0, "1."}, {0.06, 0, "0."}, {99.96, 1, "100.0"}, {0.125, 2, "0.13"}, {0.15, 1, "0.2"},
		{-0.125, 2, "-0.12"}, {-7.5625, 0, "-7."}, {-7.6, 0, "-8."}, {-2.56, 1, "-2.6"}, {-0.036, 2, "-0.04"},
		{-0.004, 2, "0.00"}, {6e-6, 5, "0.00001"},
		{1e-30, 4, "0.0000"}, {1e20, 2, "100000000000000000000.00"}, {0.5, 20, "0.50000000000000000000"},
	} {
		assert.Equal(t, c.want, string(AppendFixed(nil, c.r, c.decimals)))
	}
}

func TestExponentForm(t *testing.T) {
	assert.Equal(t, "0.e+0", string(AppendExponent(nil, 0, 0, 0)))
	assert.Equal(t, "1.000e+01", string(AppendExponent(nil, 9.9996, 3, 2)))
	assert.Equal(t, "-4.e-0120", string(AppendExponent(nil, -4.2e-120, 0, 4)))
}

// Away from ties, a positive real is rounded as anywhere else.
func TestAgreesWithStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		r, decimals := (random.Float64()+0.1)*math.Pow10(random.IntN(24)-20), 1+random.IntN(7)
		require.Equal(t, strconv.FormatFloat(r, 'f', decimals, 64), string(AppendFixed(nil, r, decimals)))
		r *= math.Pow10(random.IntN(60))
		if r < 1e8 || r > 1e22 { // between them, a real's few decimals make true ties likely
			require.Equal(t, strconv.FormatFloat(r, 'e', decimals, 64), string(AppendExponent(nil, r, decimals, 2)))
		}
	}
}

func TestIntegers(t *testing.T) {
	assert.Equal(t, "x  -3A", string(PadLeft(AppendInt([]byte("x"), -58, 16), 1, 5)))
	for text, want := range map[string]int64{"+007": 7, "-12": -12, "99999999999999999999999": huge} {
		n, ok := ParseInt([]byte(text), 10)
		assert.True(t, ok)
		assert.Equal(t, want, n)
	}
	for _, text := range []string{"", "-", "--1", "1 ", "1a", "1.5", "16#F", "\x11"} {
		_, ok := ParseInt([]byte(text), 10)
		assert.False(t, ok, text)
	}
}

func TestParseReal(t *testing.T) {
	for text, want := range map[string]float64{
		"7.": 7, "-.25": -0.25, "+1E+2": 100, "1.e1": 10, "1e-999": 0, "1e999": math.Inf(1),
	} {
		r, ok := ParseReal([]byte(text))
		assert.True(t, ok)
		assert.Equal(t, want, r)
	}
	for _, text := range []string{"", ".", "e1", ".e1", "1e", "1e+", "inf", "nan", "0x10", "1_0", "1.5 "} {
		_, ok := ParseReal([]byte(text))
		assert.False(t, ok, text)
	}
}
