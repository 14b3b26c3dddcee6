package main

import (
	"fmt"
	"strconv"
	"strings"
)

// slotText runs one slot, and then, at @rest, the later ones.
const slotText = `
if s := &@slot; s.kind != unusedSlot {
	if s.kind == nodeSlot {
		if how := s.node(f); how != flowNext {
			return @leave
		}
	} else if x := memory.LoadInt(s.x.at(f)); s.kind == moveSlot && s.has(x) {
		memory.StoreInt(s.to.at(f), x+s.add)
	} else if y := memory.LoadInt(s.y.at(f)); x != unsetInt && y != unsetInt && s.sum.has(x+y*s.sign) {
		memory.StoreInt(s.to.at(f), x+y*s.sign)
	} else {
		panic(s.explain(f))
	}@rest
}`

// runSlots runs the first count slots of body, as far as they are used. If one
// does not go onward, it returns what leave makes of how.
func runSlots(body string, count int, leave string) (text string) {
	for i := count - 1; i >= 0; i-- {
		slot := fmt.Sprintf("%s[%d]", body, i)
		text = strings.NewReplacer("@slot", slot, "@leave", leave, "@rest", text).Replace(slotText)
	}
	return text
}

var (
	loopBody   = runSlots("n.body", 6, "leaving(how)") + "\nn.step(f)"
	branchBody = runSlots("n.body", 2, "how") + `
	return n.branchOutcomes.then
}
return orEnd(n.otherwise, f)`
)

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
	ints, words := countMoves(shape)
	for i := range ints {
		text.WriteString(strings.ReplaceAll(anInt, "#", strconv.Itoa(i)))
	}
	for i := range words {
		text.WriteString(strings.ReplaceAll(aWord, "#", strconv.Itoa(i)))
	}
	return text.String()
}

// countMoves reads the digits of a shape such as moves21.
func countMoves(shape string) (ints, words int) {
	digits := strings.TrimPrefix(shape, "moves")
	return int(digits[0] - '0'), int(digits[1] - '0')
}

// callFamily is a call whose result is fetched by the given expression.
func callFamily(name, result, value string) family {
	return family{
		name: name, node: "call", result: result, operands: []operand{{"moves", moves}},
		shapes: []string{"moves00 moves01 moves10 moves11 moves20 moves21"},
		body: `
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
} else if body := &target.split; ` +
			`body[0](callee) == flowNext && body[1] != nil && body[1](callee) == flowNext && body[2] != nil {
	body[2](callee)
}
return ` + value,
	}
}

var controls = []family{
	{
		name: "shapedBranch", node: "branchNode", result: "flow", operands: twoWords,
		shapes: []string{
			"intCell intElement viaNode : constant intCell intElement viaNode",
			"intMatrix intField intComputed intSum : constant intCell",
			"intMatrix : viaNode",
			"intProduct : intCell",
			"viaNode : intProduct",
			"intModulus intRemainder : constant",
			"byteCell byteElement byteMatrix byteComputed byteField byteCharacter pointerCell pointerField : constant",
			"byteCharacter : byteCharacter byteCell",
		},
		body: `
@x
@y
if n.has(x-y) {` + branchBody,
	},
	{
		name: "shapedAllBranch", node: "allBranchNode", result: "flow",
		body: `
holds := true
for i := range n.tests {
	t := &n.tests[i]
	x, y := memory.LoadInt(t.x.at(f)), memory.LoadInt(t.y.at(f))
	if x == unsetInt || y == unsetInt {
		panic(t.explain(f))
	}
	if !t.has(x - y) {
		holds = false
		break
	}
}
if holds == n.wanted {` + branchBody,
	},
	{
		name: "shapedRealBranch", node: "realBranchNode", result: "flow", operands: twoReals,
		shapes: []string{"realCell realElement realPair viaNode : realCell viaNode", "realProduct : realCell"},
		body: `
@x
@y
if !isFinite(x) || y != y {
	panic(n.explain(f, false))
}
if x < y && n.below || x > y && n.above || x == y && n.equal {` + branchBody,
	},
	{
		name: "shapedCase", node: "caseNode", result: "flow", operands: oneWord,
		shapes: []string{"intCell intElement byteCell byteCharacter viaNode"},
		body: `
@x
var body *arm
if i := uint64(x - n.low); i < uint64(len(n.table)) {
	body = n.table[i]
}
if body == nil {
	body = n.search(f, x)
}` + runSlots("body", 3, "how") + `
return flowNext`,
	},
	{
		name: "shapedSequence", node: "sequenceNode", result: "flow",
		body: runSlots("n.body", 6, "how") + "\nreturn flowNext",
	},
	{
		name: "shapedWhile", node: "loopNode", result: "flow", operands: twoWords,
		shapes: []string{
			"intCell viaNode : constant intCell viaNode",
			"intElement : constant intCell",
			"intProduct : intCell",
			"byteCell pointerCell : constant",
		},
		body: `
for {
@x
@y
if n.has(x-y) {
	return flowNext
}` + loopBody + `
}`,
	},
	{
		name: "shapedLoop", node: "loopNode", result: "flow",
		body: `
for {` + loopBody + `
}`,
	},
	{
		name: "shapedFor", node: "countedLoop", result: "flow",
		body: `
first, last, step := n.from.get(f), n.to.get(f), n.direction
if n.hasStep {
	last, step = n.lastAndStep(f, first, last)
}
if (last-first)*n.direction < 0 {
	return flowNext
}
memory.Store(f+n.state+loopCounter, first)
memory.Store(f+n.state+loopLast, last)
memory.Store(f+n.state+loopStep, step)
for {` + loopBody + `
state := f + n.state
counter := memory.LoadWord(state + loopCounter)
if counter == memory.LoadWord(state+loopLast) {
	return flowNext
}
memory.Store(state+loopCounter, counter+memory.LoadWord(state+loopStep))
}`,
	},
	callFamily("shapedCall", "flow", "flowNext"),
	callFamily("shapedIntCall", "int64", "memory.LoadInt(callee + frameResult)"),
	callFamily("shapedWordCall", "int64", "memory.LoadWord(callee + frameResult)"),
	callFamily("shapedByteCall", "int64", "memory.LoadByte(callee + frameResult)"),
	callFamily("shapedRealCall", "float64", "memory.LoadReal(callee + frameResult)"),
	callFamily("shapedFrameCall", "addr", "callee + frameResult"),
}
