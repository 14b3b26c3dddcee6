package main

var (
	oneWord  = []operand{{"x", word}}
	twoWords = []operand{{"x", word}, {"y", word}}
)

var sumShapes = []string{
	"intCell intElement viaNode : constant intCell intElement viaNode",
	"intMatrix intField intProduct : constant intCell viaNode",
	"intMatrix : intMatrix",
	"intCell : intModulus",
	"intProduct : intProduct",
}

var dividends = []string{"intCell intElement intField intSum viaNode"}

var integers = []family{
	{
		name: "shapedLoad", node: "termNode", result: "int64", operands: oneWord,
		shapes: []string{
			"intReference intElement intMatrix intComputed intField",
			"byteCell byteReference byteElement byteMatrix byteComputed byteField byteCharacter",
			"pointerCell pointerReference pointerElement pointerComputed pointerField",
		},
		body: `
@x
return x`,
	},
	{
		name: "shapedLocate", node: "termNode", result: "addr", operands: []operand{{"x", target}},
		shapes: []string{"intElement intMatrix intComputed"},
		body: `
@x
return xAt`,
	},
	{
		name: "shapedMembership", node: "memberNode", result: "int64",
		operands: []operand{{"x", word}, {"set", target}},
		shapes:   []string{"intCell viaNode : intCell intReference intElement"},
		body: `
@x
@set
if memory.LoadWord(setAt) == 0 {
	panic(n.set.explain(f))
}
return boolToInt(hasBit(setAt, n.check(f, x)-n.min) == n.wanted)`,
	},
	{
		name: "shapedSum", node: "sumNode", result: "int64", operands: twoWords, shapes: sumShapes,
		body: `
@x
@y
return n.check(f, x+y*n.sign)`,
	},
	{
		name: "shapedProduct", node: "sumNode", result: "int64", operands: twoWords,
		shapes: []string{
			"intCell intElement viaNode : constant intCell intElement viaNode",
			"intMatrix intField intSum : constant intCell",
			"intMatrix : intMatrix viaNode",
		},
		body: `
@x
@y
return n.check(f, x*y)`,
	},
	{
		name: "shapedQuotient", node: "divisionNode", result: "int64", operands: oneWord, shapes: dividends,
		body: `
@x
return n.quotient(x)`,
	},
	{
		name: "shapedModulus", node: "divisionNode", result: "int64", operands: oneWord, shapes: dividends,
		body: `
@x
return n.modulus(x)`,
	},
}

const intTargets = "intCell intReference intElement intMatrix intComputed intField"

// storeFamily stores a value, which is an expression in x, as a Go type.
func storeFamily(name, node, stored, value string, shapes ...string) family {
	return family{
		name: name, node: node, result: "flow", operands: []operand{{"to", target}, {"x", word}}, shapes: shapes,
		body: `
@to
@x
memory.Store(toAt, ` + stored + `(` + value + `))
return n.then`,
	}
}

var stores = []family{
	storeFamily("shapedIntStore", "storeNode", "int32", "n.check(f, x)",
		intTargets+" : constant intCell intElement viaNode",
		"intCell : intField intMatrix intComputed intReference intProduct intRemainder",
		"intReference : intReference",
		"intElement intMatrix intField : intSum"),
	storeFamily("shapedByteStore", "storeNode", "uint8", "n.check(f, x)",
		"byteCell byteElement byteMatrix byteComputed byteField : constant viaNode",
		"byteCell byteElement : byteCharacter"),
	storeFamily("shapedPointerStore", "storeNode", "int64", "x",
		"pointerCell pointerElement pointerField : constant pointerCell pointerField viaNode",
		"pointerCell : pointerElement pointerComputed"),
	storeFamily("shapedModulusStore", "divisionStoreNode", "int32", "n.check(f, n.modulus(x))",
		"intCell intElement intMatrix intField : intCell viaNode",
		"intCell : intSum"),
	storeFamily("shapedQuotientStore", "divisionStoreNode", "int32", "n.check(f, n.quotient(x))",
		"intCell : intCell intSum viaNode"),
	{
		name: "shapedSumStore", node: "sumNode", result: "flow", operands: twoWords, shapes: sumShapes,
		body: `
@x
@y
v := n.check(f, x+y*n.sign)
memory.Store(n.to.at(f), int32(v))
return n.then`,
	},
	{
		name: "shapedAddressStore", node: "addressNode", result: "flow", operands: []operand{{"x", target}},
		shapes: []string{"intElement intMatrix intComputed intField"},
		body: `
@x
memory.Store(n.to.at(f), xAt)
return flowNext`,
	},
	{
		name: "shapedIncrement", node: "sumNode", result: "flow", operands: twoWords,
		shapes: []string{intTargets + " : constant intCell viaNode", "intCell : intElement intModulus"},
		body: `
@x
@y
memory.Store(xAt, int32(n.check(f, x+y*n.sign)))
return flowNext`,
	},
}
