package main

import (
	"fmt"
	"strconv"
	"strings"
)

// The shapes that earn closures of their own, by profile. Any other goes through its own node.
const (
	leftInts    = "intCell intElement intMatrix intField viaNode"
	rightInts   = "constant intCell intElement viaNode"
	tested      = leftInts + " byteCell byteElement byteMatrix byteComputed byteCharacter pointerCell pointerField"
	intTargets  = "intCell intReference intElement intMatrix intComputed intField"
	realTerms   = "realCell realProduct realElement viaNode"
	leftReals   = realTerms + " realTriple realPair"
	realTargets = "realCell realReference realElement realMatrix realComputed realField"
)

var (
	arithmetic = []operand{{"x", word, leftInts}, {"y", word, rightInts}}
	comparison = []operand{{"x", word, tested}, {"y", word, rightInts}}
	twoReals   = []operand{{"x", real, leftReals}, {"y", real, realTerms}}
)

var integers = []family{
	{"shapedLoad", "termNode", "int64", []operand{{"x", word, `intReference intElement intMatrix intComputed intField
		byteCell byteReference byteElement byteMatrix byteComputed byteField byteCharacter
		pointerCell pointerReference pointerElement pointerComputed pointerField`}}, `
@x
return x`},
	{"shapedLocate", "termNode", "addr", []operand{{"x", target, "intElement intMatrix intComputed"}}, `
@x
return xAt`},
	{"shapedSum", "sumNode", "int64", arithmetic, `
@x
@y
return n.check(f, x+y*n.sign)`},
	{"shapedProduct", "sumNode", "int64", []operand{{"x", word, leftInts}, {"y", word, rightInts + " intMatrix"}}, `
@x
@y
return n.check(f, x*y)`},
	{"shapedQuotient", "divisionNode", "int64", arithmetic[:1], `
@x
return n.quotient(x)`},
	{"shapedModulus", "divisionNode", "int64", arithmetic[:1], `
@x
return n.modulus(x)`},
}

func storeFamily(name, stored, targets, values, value string) family {
	return family{name, "storeNode", "flow", []operand{{"to", target, targets}, {"x", word, values}}, `
@to
@x
memory.Store(toAt, ` + stored + `(` + value + `))
return n.then`}
}

var stores = []family{
	storeFamily("shapedIntStore", "int32", intTargets, "constant intCell intElement intField viaNode", "n.check(f, x)"),
	storeFamily("shapedByteStore", "uint8", "byteCell byteElement byteMatrix byteComputed byteField", "constant byteCharacter viaNode", "n.check(f, x)"),
	storeFamily("shapedPointerStore", "int64", "pointerCell pointerElement pointerField",
		"constant pointerCell pointerElement pointerComputed pointerField viaNode", "x"),
	{"shapedModulusStore", "modulusStoreNode", "flow", []operand{{"to", target, intTargets}, {"x", word, "intCell viaNode"}}, `
@to
@x
memory.Store(toAt, int32(n.check(f, n.modulus(x))))
return n.then`},
	{"shapedSumStore", "sumNode", "flow", arithmetic, `
@x
@y
v := n.check(f, x+y*n.sign)
memory.Store(n.to.at(f), int32(v))
return n.then`},
	{"shapedIncrement", "sumNode", "flow", []operand{{"x", word, intTargets}, {"y", word, "constant intCell viaNode"}}, `
@x
@y
memory.Store(xAt, int32(n.check(f, x+y*n.sign)))
return flowNext`},
}

func realFamily(name, op string, operands []operand) family {
	zeroDivisor := "false"
	if op == "/" {
		zeroDivisor = "y == 0"
	}
	return family{"shapedReal" + name, "realNode", "float64", operands, `
@x
@y
v := float64(x ` + op + ` y)
if !isFinite(v) {
	panic(n.explain(f, ` + zeroDivisor + `))
}
return v`}
}

// stored is a family of real arithmetic that leaves its result in a cell.
func stored(f family) family {
	f.name, f.result = f.name+"Store", "flow"
	f.body = strings.Replace(f.body, "return v", "memory.Store(n.to.cell.at(f), v)\nreturn n.then", 1)
	return f
}

// An infinite product would not spread from a divisor or a comparison, so those take none.
var plainReals = []operand{{"x", real, "realCell realElement viaNode"}, {"y", real, "realCell realElement viaNode"}}

var reals = []family{
	realFamily("Sum", "+", twoReals), stored(realFamily("Sum", "+", twoReals)),
	realFamily("Difference", "-", twoReals), stored(realFamily("Difference", "-", twoReals)),
	realFamily("Product", "*", twoReals), realFamily("Quotient", "/", plainReals),
	{"shapedRealLoad", "realNode", "float64", []operand{{"x", real, "realReference realElement realMatrix realComputed realField"}}, `
@x
if x != x {
	panic(n.explain(f, false))
}
return x`},
	{"shapedRealStore", "realNode", "flow", []operand{{"to", target, realTargets}, {"x", real, leftReals}}, `
@to
@x
if !isFinite(x) {
	panic(n.explain(f, false))
}
memory.Store(toAt, x)
return n.then`},
	{"shapedRealOrder", "realNode", "int64", plainReals, `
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
return 0`},
}

// runSlots runs the first count slots of body, as far as they are used. If one
// does not go onward, it returns what leave makes of how.
func runSlots(body string, count int, leave string) (text string) {
	for i := count - 1; i >= 0; i-- {
		text = fmt.Sprintf(`
if s := &%s[%d]; s.node != nil {
	if s.sign == 0 {
		if how := s.node(f); how != flowNext {
			return %s
		}
	} else if x, y := memory.LoadInt(s.x.at(f)), memory.LoadInt(s.y.at(f)); x != unsetInt && y != unsetInt && uint64(x+y*s.sign-s.min) <= s.span {
		memory.StoreInt(s.to.at(f), x+y*s.sign)
	} else {
		panic(s.explain(f))
	}%s
}`, body, i, leave, text)
	}
	return text
}

var loopBody = runSlots("n.body", 6, "leaving(how)") + "\nn.step(f)"

// moves fetches the leading arguments of a call. The shape says how many there are of each width.
func moves(_, shape string, _ bool) string {
	const (
		anInt = `
if m := &n.intMoves[#]; m.has(memory.LoadInt(m.from.at(f))) {
	memory.Store(f+m.to, int32(memory.LoadInt(m.from.at(f))+m.add))
} else {
	panic(n.explain(f))
}`
		aWord = `
if m := &n.wordMoves[#]; memory.LoadWord(m.from.at(f)) != unsetPointer {
	memory.Store(f+m.to, memory.LoadWord(m.from.at(f)))
} else {
	panic(n.explain(f))
}`
	)
	var text strings.Builder
	ints, words := int(shape[len("moves")]-'0'), int(shape[len("moves0")]-'0')
	for i := range ints {
		text.WriteString(strings.ReplaceAll(anInt, "#", strconv.Itoa(i)))
	}
	for i := range words {
		text.WriteString(strings.ReplaceAll(aWord, "#", strconv.Itoa(i)))
	}
	return text.String()
}

// callFamily is a call whose result is fetched by the given expression.
func callFamily(name, result, value string) family {
	return family{name, "call", result, []operand{{"moves", moves, "moves00 moves01 moves10 moves11 moves20 moves21"}}, `
@moves
if n.others != nil {
	n.others(f)
}
target := n.target
if target == nil {
	target = n.choose(f, f+n.offset)
}
callee, limit, fuel := f+n.offset, memory.LoadAddr(f+frameLimit)-n.cost, *n.fuel-1
memory.Store(callee+frameLimit, limit)
memory.Store(callee+frameCall, n.number)
if *n.fuel = fuel; fuel < 0 || callee+target.frameSize > limit {
	n.invokeSlowly(target, f, callee)
} else if body := &target.split; body[0](callee) == flowNext && body[1] != nil && body[1](callee) == flowNext && body[2] != nil {
	body[2](callee)
}
return ` + value}
}

var controls = []family{
	{"shapedBranch", "branchNode", "flow", comparison, `
@x
@y
if n.has(x-y) {` + runSlots("n.body", 2, "how") + `
	return n.then
}
return orEnd(n.otherwise, f)`},
	{"shapedRealBranch", "realBranchNode", "flow", []operand{{"x", real, leftReals}, {"y", real, "realCell viaNode"}}, `
@x
@y
if !isFinite(x) || y != y {
	panic(n.explain(f, false))
}
if x < y && n.below || x > y && n.above || x == y && n.equal {` + runSlots("n.body", 2, "how") + `
	return n.branchOutcomes.then
}
return orEnd(n.otherwise, f)`},
	{"shapedCase", "caseNode", "flow", []operand{{"x", word, "intCell intElement byteCell byteCharacter viaNode"}}, `
@x
var body *arm
if i := uint64(x - n.low); i < uint64(len(n.table)) {
	body = n.table[i]
}
if body == nil {
	body = n.search(f, x)
}` + runSlots("body", 3, "how") + `
return flowNext`},
	{"shapedSequence", "sequenceNode", "flow", nil, runSlots("n.body", 6, "how") + "\nreturn flowNext"},
	{"shapedWhile", "loopNode", "flow", []operand{{"x", word, leftInts + " pointerCell"}, {"y", word, "constant intCell viaNode"}}, `
for {
@x
@y
if n.has(x-y) {
	return flowNext
}` + loopBody + `
}`},
	{"shapedLoop", "loopNode", "flow", nil, `
for {` + loopBody + `
}`},
	{"shapedFor", "countedLoop", "flow", nil, `
if !n.begin(f) {
	return flowNext
}
for {` + loopBody + `
state := f + n.state
counter := memory.LoadWord(state + loopCounter)
if counter == memory.LoadWord(state+loopLast) {
	return flowNext
}
memory.Store(state+loopCounter, counter+memory.LoadWord(state+loopStep))
}`},
	callFamily("shapedCall", "flow", "flowNext"),
	callFamily("shapedIntCall", "int64", "memory.LoadInt(callee + frameResult)"),
	callFamily("shapedWordCall", "int64", "memory.LoadWord(callee + frameResult)"),
	callFamily("shapedByteCall", "int64", "memory.LoadByte(callee + frameResult)"),
	callFamily("shapedRealCall", "float64", "memory.LoadReal(callee + frameResult)"),
	callFamily("shapedFrameCall", "addr", "callee + frameResult"),
}
