package predefined

import (
	"math"

	"turing/internal/numeral"
	"turing/internal/types"
)

func mathModule() *Module {
	ofReal := function(types.Real, in(types.Real, "r"))
	return newModule("Math", "Mathematical functions.",
		constant("PI", "The ratio of a circle's circumference to its diameter.",
			Constant{Type: types.Real, Real: math.Pi}),
		constant("E", "The base of natural logarithms.", Constant{Type: types.Real, Real: math.E}),
		Pure.routine("sqrt", ofReal, "The square root; `r` must not be negative."),
		Pure.routine("ln", ofReal, "The natural logarithm; `r` must be above zero."),
		Pure.routine("exp", ofReal, "`Math.E` to the power `r`."),
		Pure.routine("sign", function(types.NewSubrange(types.Int, -1, 1), in(types.Real, "r")),
			"-1, 0 or 1, as `r` is negative, zero or positive."),
		Pure.routine("sin", ofReal, "The sine of an angle in radians."),
		Pure.routine("cos", ofReal, "The cosine of an angle in radians."),
		Pure.routine("tan", ofReal, "The tangent of an angle in radians."),
		Pure.routine("sind", ofReal, "The sine of an angle in degrees."),
		Pure.routine("cosd", ofReal, "The cosine of an angle in degrees."),
		Pure.routine("tand", ofReal, "The tangent of an angle in degrees; a right angle has none."),
		Pure.routine("arcsin", ofReal, "The angle in radians whose sine is `r`."),
		Pure.routine("arccos", ofReal, "The angle in radians whose cosine is `r`."),
		Pure.routine("arctan", ofReal, "The angle in radians whose tangent is `r`."),
		Pure.routine("arcsind", ofReal, "The angle in degrees whose sine is `r`."),
		Pure.routine("arccosd", ofReal, "The angle in degrees whose cosine is `r`."),
		Pure.routine("arctand", ofReal, "The angle in degrees whose tangent is `r`."),
		Pure.routine("Distance", function(types.Real, in(types.Real, "x1", "y1", "x2", "y2")),
			"The distance between two points."),
		Pure.routine("DistancePointLine", function(types.Real, in(types.Real, "px", "py", "x1", "y1", "x2", "y2")),
			"The distance from a point to a line segment."),
	)
}

func limitsModule() *Module {
	return newModule("Limits", "The limits of numbers. A real is f × `Radix` ** e, where 1 / `Radix` <= abs (f) < 1.",
		intConstant("minint", types.MinInt, "The least `int`."),
		intConstant("maxint", types.MaxInt, "The greatest `int`."),
		intConstant("minnat", 0, "The least `nat`."),
		constant("maxnat", "The greatest `nat`.", Constant{Type: types.Nat, Int: types.MaxNat}),
		intConstant("DefaultFW", numeral.DefaultFractionWidth, "The decimals in the default form of a real."),
		intConstant("DefaultEW", 2, "The default width of an exponent."),
		intConstant("Radix", 2, "The base of reals."),
		intConstant("NumDigits", 53, "The binary digits in f."),
		intConstant("MinExp", -1021, "The least e."),
		intConstant("MaxExp", 1023, "The greatest e."),
		Pure.routine("GetExp", function(types.Int, in(types.Real, "r")), "The e of `r`."),
		Pure.routine("SetExp", function(types.Real, in(types.Real, "r"), in(types.Int, "e")), "`r` with another e."),
		Pure.routine("Rreb", function(types.Real), "The bound on the relative error of rounding."),
	)
}

const (
	randRealDoc = "A random number above 0 and below 1."
	randIntDoc  = "A random integer from `low` to `high`."
)

// RandSequences is how many numbered sequences Rand has.
const RandSequences = 10

func randModule() *Module {
	seed, sequence := in(types.Int, "seed"), in(types.NewSubrange(types.Int, 1, RandSequences), "sequence")
	return newModule("Rand", "Random numbers. They differ from run to run unless the program or `--seed` fixes them, "+
		"and a seed gives the same numbers on every machine. Only `Rand.Set`, `Rand.Seed` and `randseed` give "+
		"the original Turing's numbers.",
		World.routine("Real", function(types.Real), randRealDoc).playing(DrawsReal),
		World.routine("Int", function(types.Int, in(types.Int, "low", "high")), randIntDoc).playing(DrawsInteger),
		World.routine("Set", procedure(seed), "Restarts the random numbers from a seed.").playing(SeedsRand),
		World.routine("Reset", procedure(), "Restarts them from a fixed seed; only the first call counts.").
			playing(SeedsRand),
		World.routine("Next", function(types.Real, sequence), "The next number of one of ten repeatable sequences."),
		World.routine("Seed", procedure(seed, sequence), "Restarts one of the ten sequences."),
	)
}
