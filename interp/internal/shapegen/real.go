package main

import "strings"

var (
	oneReal  = []operand{{"x", real}}
	twoReals = []operand{{"x", real}, {"y", real}}
)

var realSumShapes = []string{
	"realCell realProduct realElement viaNode : realCell realProduct realElement viaNode",
	"realTriple realPair : realCell viaNode",
	"realMatrix viaNode : realMatrix",
	"realCell realProduct : realOfInt",
	"realOfInt : realCell",
}

// An infinite product would not spread from a divisor or a comparison, so those take none.
var plainRealShapes = []string{"realCell realElement viaNode : realCell realElement viaNode"}

// realFamily is an operator on two reals.
func realFamily(name, op string, shapes ...string) family {
	zeroDivisor := "false"
	if op == "/" {
		zeroDivisor = "y == 0"
	}
	return family{
		name: "shapedReal" + name, node: "realNode", result: "float64", operands: twoReals, shapes: shapes,
		body: `
@x
@y
v := float64(x ` + op + ` y)
if !isFinite(v) {
	panic(n.explain(f, ` + zeroDivisor + `))
}
return v`,
	}
}

// stored is a family of real arithmetic that leaves its result in a cell.
func stored(f family) family {
	f.name, f.result = f.name+"Store", "flow"
	f.body = strings.Replace(f.body, "return v", "memory.Store(n.to.cell.at(f), v)\nreturn n.then", 1)
	return f
}

var reals = []family{
	realFamily("Sum", "+", realSumShapes...),
	stored(realFamily("Sum", "+", realSumShapes...)),
	realFamily("Difference", "-", realSumShapes...),
	stored(realFamily("Difference", "-", realSumShapes...)),
	realFamily("Product", "*",
		"realCell realElement realPair viaNode : realCell realElement viaNode",
		"realProduct realTriple realOfInt : realCell viaNode",
		"realCell viaNode : realOfInt realProduct"),
	realFamily("Quotient", "/", plainRealShapes[0],
		"realCell realOfInt viaNode : realOfInt",
		"realOfInt realProduct realPair : realCell",
		"realOfInt : viaNode"),
	{
		name: "shapedRealSquare", node: "realNode", result: "float64", operands: oneReal,
		shapes: []string{"realElement realPair viaNode"},
		body: `
@x
v := float64(x * x)
if !isFinite(v) {
	panic(n.explain(f, false))
}
return v`,
	},
	{
		name: "shapedRealLoad", node: "realNode", result: "float64", operands: oneReal,
		shapes: []string{"realReference realElement realMatrix realComputed realField"},
		body: `
@x
if x != x {
	panic(n.explain(f, false))
}
return x`,
	},
	{
		name: "shapedRealStore", node: "realNode", result: "flow", operands: []operand{{"to", target}, {"x", real}},
		shapes: []string{
			"realCell : realCell realProduct realTriple realElement viaNode",
			"realReference realElement realMatrix realComputed realField : realCell viaNode",
			"realElement : realElement realPair",
		},
		body: `
@to
@x
if !isFinite(x) {
	panic(n.explain(f, false))
}
memory.Store(toAt, x)
return n.then`,
	},
	{
		name: "shapedRealIncrement", node: "realNode", result: "flow", operands: twoReals,
		shapes: []string{
			"realElement realField realReference : realCell realProduct viaNode",
			"realElement : realElement",
		},
		body: `
@x
@y
v := float64(x + float64(y*n.sign))
if !isFinite(v) {
	panic(n.explain(f, false))
}
memory.Store(xAt, v)
return flowNext`,
	},
	{
		name: "shapedRealOrder", node: "realNode", result: "int64", operands: twoReals, shapes: plainRealShapes,
		body: `
@x
@y
switch {
case x < y:
	return -1
case x > y:
	return 1
case x != y:
	panic(n.explain(f, false))
}
return 0`,
	},
}
