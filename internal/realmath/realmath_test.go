package realmath

import (
	"flag"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"turing/internal/splitmix"
)

var samples = flag.Int("samples", 150, "how many arguments of each kind to compare with the reference")

// arguments draws the arguments of a function. It gives the same ones on every machine.
type arguments func(g *splitmix.Generator) (x, y float64)

func between(g *splitmix.Generator, low, high float64) float64 {
	return low + float64((high-low)*(float64(g.Next()>>11)*0x1p-53))
}

func uniform(low, high float64) arguments {
	return func(g *splitmix.Generator) (x, y float64) { return between(g, low, high), between(g, low, high) }
}

// anySize gives positive numbers whose binary exponents are spread evenly.
func anySize(least, greatest float64) arguments {
	return func(g *splitmix.Generator) (x, y float64) {
		exponent := int(between(g, least, greatest))
		return math.Ldexp(between(g, 1, 2), exponent), math.Ldexp(between(g, 1, 2), exponent)
	}
}

func nearRightAngles(g *splitmix.Generator) (x, y float64) {
	return float64(1+g.Next()>>(40+g.Next()%24)) * (math.Pi / 2), 0
}

// powers gives bases, with exponents that spread the results over the whole range of reals.
func powers(bases arguments) arguments {
	return func(g *splitmix.Generator) (x, y float64) {
		x, _ = bases(g)
		return x, between(g, -700, 700) / Log(x)
	}
}

type function struct {
	name      string
	fast      func(x, y float64) float64
	reference func(x, y float64) *big.Float
	arguments []arguments
	ulps      float64 // the greatest error, in units of the last place
	digest    uint64  // of its results
}

func unary[R any](f func(float64) R) func(x, y float64) R {
	return func(x, _ float64) R { return f(x) }
}

func functions() []function {
	pi := widePi()
	side := func(x float64) *big.Float { return sqrt(sub(wide(1), mul(wide(x), wide(x)))) }
	angles := []arguments{uniform(-1, 1), uniform(-400, 400), anySize(-60, 1023), nearRightAngles}
	sines := []arguments{uniform(-1, 1), uniform(0.999, 1), anySize(-60, -1)}
	return []function{{
		"Exp", unary(Exp), unary(func(x float64) *big.Float { return wideExp(wide(x)) }),
		[]arguments{uniform(-1, 1), uniform(-708, 709.7), anySize(-60, 0)}, 0.53, 0x6fc9d2d7165f7f82,
	}, {
		"Log", unary(Log), unary(wideLog),
		[]arguments{uniform(0.99, 1.01), uniform(0.5, 100), anySize(-1074, 1023)}, 0.51, 0x7fe428798d178280,
	}, {
		"Pow", Pow, func(x, y float64) *big.Float { return wideExp(mul(wide(y), wideLog(x))) },
		[]arguments{uniform(0.01, 20), powers(uniform(0.98, 1.02)), powers(anySize(-1000, 1000))}, 0.6,
		0x51e8fe103693ade5,
	}, {
		"Sin", unary(Sin), unary(func(x float64) *big.Float { return wideSin(wide(x), pi) }),
		angles, 1, 0x466122fbcd0a61f0,
	}, {
		"Cos", unary(Cos), unary(func(x float64) *big.Float { return wideSin(add(wide(x), quo(pi, wide(2))), pi) }),
		angles, 1, 0xb5b7894583894883,
	}, {
		"Atan", unary(Atan), unary(func(x float64) *big.Float { return wideAtan(wide(x)) }),
		[]arguments{uniform(-1, 1), uniform(-20, 20), anySize(-80, 80)}, 1.5, 0xa200d204bb1dce30,
	}, {
		"Atan2", Atan2, func(y, x float64) *big.Float { return wideAngle(wide(y), wide(x)) },
		[]arguments{uniform(-100, 100), anySize(-1070, 1023)}, 1.5, 0x518c3bfd41f8698d,
	}, {
		"Asin", unary(Asin), unary(func(x float64) *big.Float { return wideAngle(wide(x), side(x)) }),
		sines, 2.5, 0x70c26e157bb76188,
	}, {
		"Acos", unary(Acos), unary(func(x float64) *big.Float { return wideAngle(side(x), wide(x)) }),
		sines, 2.5, 0x732e443226c1f196,
	}}
}

func TestAccuracy(t *testing.T) {
	for _, f := range functions() {
		var g splitmix.Generator
		worst := 0.0
		for _, draw := range f.arguments {
			for range *samples {
				x, y := draw(&g)
				want := f.reference(x, y)
				lastPlace := new(big.Float).SetMantExp(wide(1), want.MantExp(nil)-53)
				ulps := math.Abs(rounded(quo(sub(wide(f.fast(x, y)), want), lastPlace)))
				if ulps > f.ulps {
					t.Fatalf("%s is %.2f units out at %x, %x", f.name, ulps, x, y)
				}
				worst = max(worst, ulps)
			}
		}
		t.Logf("%s is at most %.3f units out", f.name, worst)
	}
}

// The digests were recorded on amd64. Every other machine must agree, and so must every later release.
func TestBitsArePinned(t *testing.T) {
	for _, f := range functions() {
		var g splitmix.Generator
		var digest uint64
		for _, draw := range f.arguments {
			for range 20_000 {
				digest = splitmix.Mix(digest + math.Float64bits(f.fast(draw(&g))))
			}
		}
		if digest != f.digest {
			t.Errorf("the digest of %s is %#016x", f.name, digest)
		}
	}
}

func TestSchoolValuesAreExact(t *testing.T) {
	for base := 2.0; base <= 40; base++ {
		for n, power := 1.0, base; power < 1<<53; n, power = n+1, power*base {
			assert.Equal(t, power, Pow(base, n))
			assert.Equal(t, power, PowInt(base, int64(n)))
			assert.Equal(t, 1/power, PowInt(base, -int64(n)))
		}
		assert.Equal(t, base, Pow(base*base*base*base, 0.25))
		assert.Equal(t, base*base*base, Pow(base*base, 1.5))
	}
	assert.Equal(t, []float64{1, math.E, 0, 1}, []float64{Exp(0), Exp(1), Log(1), Log(math.E)})
	assert.Equal(t, []float64{1, -1, 1}, []float64{Sin(math.Pi / 2), Cos(math.Pi), Cos(0)})
	assert.Equal(t, []float64{math.Pi, math.Pi, math.Pi}, []float64{4 * Atan(1), 2 * Asin(1), Acos(-1)})
	assert.Equal(t, 5.0, Distance(3, -4))
}

func TestEdgesAgreeWithGo(t *testing.T) {
	inf, nan, least := math.Inf(1), math.NaN(), math.SmallestNonzeroFloat64
	same := func(want, got float64, what string, arguments ...float64) {
		if want != got && !(math.IsNaN(want) && math.IsNaN(got)) {
			t.Errorf("%s%v is %v, want %v", what, arguments, got, want)
		}
	}
	for _, x := range []float64{0, inf, -inf, nan} {
		same(math.Exp(x), Exp(x), "Exp", x)
		same(math.Log(x), Log(x), "Log", x)
		same(math.Sin(x), Sin(x), "Sin", x)
		same(math.Cos(x), Cos(x), "Cos", x)
		same(math.Atan(x), Atan(x), "Atan", x)
		same(math.Asin(x), Asin(x), "Asin", x)
		same(math.Acos(x), Acos(x), "Acos", x)
		for _, y := range []float64{0, 1, -1, inf, -inf, nan} {
			same(math.Atan2(y, x), Atan2(y, x), "Atan2", y, x)
		}
	}
	for _, x := range []float64{0, least, 0.5, 1, 2, math.MaxFloat64, inf, nan} {
		for _, y := range []float64{0, least, 1, 5000, -5000, 1e20, -1e20, math.MaxFloat64, inf, -inf, nan} {
			same(math.Pow(x, y), Pow(x, y), "Pow", x, y)
		}
		for _, n := range []int64{0, 1, -2, 1023, 1025, -1074, -1076, math.MaxInt32, -math.MaxInt32} {
			same(math.Pow(-x, float64(n)), PowInt(-x, n), "PowInt", -x, float64(n))
		}
	}
	same(least, Exp(-745), "Exp", -745)
	same(inf, Exp(709.79), "Exp", 709.79)
	same(nan, Log(-1), "Log", -1)
	same(nan, Pow(-1, 1.5), "Pow", -1, 1.5)
}

func BenchmarkBesideGo(b *testing.B) {
	for _, f := range []struct {
		name       string
		ours, math func(float64) float64
	}{
		{"Exp", Exp, math.Exp},
		{"Log", Log, math.Log},
		{"Pow", func(x float64) float64 { return Pow(x, 1.7) }, func(x float64) float64 { return math.Pow(x, 1.7) }},
		{"Sin", func(x float64) float64 { return Sin(6 * x) }, func(x float64) float64 { return math.Sin(6 * x) }},
		{"Atan", Atan, math.Atan},
		{"Asin", Asin, math.Asin},
	} {
		measure := func(f func(float64) float64) func(*testing.B) {
			return func(b *testing.B) {
				for i := 0; b.Loop(); i++ {
					f(float64(i&1023+1) / 1025)
				}
			}
		}
		b.Run(f.name+"/realmath", measure(f.ours))
		b.Run(f.name+"/math", measure(f.math))
	}
}
