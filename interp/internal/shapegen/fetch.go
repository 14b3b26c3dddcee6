package main

import (
	"fmt"
	"strings"
	"unicode"
)

// fetcher gives the statements that set a Go variable, called name, from the term
// n.name of the given shape. If beforeNode, the next operand may have effects.
type fetcher func(name, shape string, beforeNode bool) string

// A shape's name is a width and then a path, as in intElement. In these
// fragments $ is the operand's name, and ! is the way out when something is amiss.
var (
	paths = map[string]string{
		"Cell": `
$At := n.$.cell.at(f)`,
		"Reference": `
$At := memory.LoadAddr(n.$.cell.at(f))
if $At == 0 { ! }
$At += n.$.offset`,
		"Field": `
$Pointer := memory.LoadWord(n.$.cell.at(f))
if uint64($Pointer) <= unsetPointer || memory.LoadWord(cellOf($Pointer)) != $Pointer { ! }
$At := cellOf($Pointer) + n.$.offset`,
		"Element": `
$View, $Row := n.$.cell.at(f), n.$.row.position(f)
if $Row >= memory.LoadAddr($View+descriptorCounts) { ! }
$At := memory.LoadAddr($View) + $Row*n.$.size + n.$.offset`,
		"Matrix": `
$View, $Row, $Column := n.$.cell.at(f), n.$.row.position(f), n.$.column.position(f)
$Columns := memory.LoadAddr($View + descriptorCounts + wordSize)
if $Row >= memory.LoadAddr($View+descriptorCounts) || $Column >= $Columns { ! }
$At := memory.LoadAddr($View) + ($Row*$Columns+$Column)*n.$.size + n.$.offset`,
		"Computed": `
$Row := addr(n.$.index(f) - n.$.row.low)
$View := n.$.cell.at(f)
if $Row >= memory.LoadAddr($View+descriptorCounts) { ! }
$At := memory.LoadAddr($View) + $Row*n.$.size + n.$.offset`,
	}
	loads = map[string]string{
		"int": `
$ := memory.LoadInt($At)
if $ == unsetInt { ! }`,
		"byte": `
$ := memory.LoadByte($At)
if $ == n.$.unset { ! }`,
		"pointer": `
$ := memory.LoadWord($At)
if $ == unsetPointer { ! }`,
		"real": `
$ := memory.LoadReal($At)`,
	}
)

func split(shape string) (width, path string) {
	i := strings.IndexFunc(shape, unicode.IsUpper)
	return shape[:i], shape[i:]
}

func expand(fragment, name, failure string) string {
	return strings.ReplaceAll(strings.ReplaceAll(fragment, "{ ! }", "{\npanic("+failure+")\n}"), "$", name)
}

const twoInts = `
$A, $B := memory.LoadInt(n.$.factors[0].at(f)), memory.LoadInt(n.$.factors[1].at(f))`

// otherWords are the shapes of ordinals that are not fetched by a path and then a load.
var otherWords = map[string]string{
	"viaNode": `
$ := n.$.eval(f)`,
	"constant": `
$ := n.$.value`,
	"byteCharacter": `
$Text, $Row := memory.LoadAddr(n.$.cell.at(f))+f&n.$.column.mask+n.$.offset, n.$.row.position(f)
if $Row >= addr(memory.LoadByte($Text)) || memory.LoadByte($Text+1) == 0 { ! }
$ := memory.LoadByte($Text + 1 + $Row)`,
	"intSum": twoInts + `
$ := $A + $B*n.$.value
if $A == unsetInt || $B == unsetInt || $ != int64(int32($)) { ! }`,
	"intProduct": twoInts + `
$ := $A * $B
if $A == unsetInt || $B == unsetInt || $ != int64(int32($)) { ! }`,
	"intRemainder": twoInts + `
if $A == unsetInt || $B == unsetInt || $B == 0 { ! }
$ := modulo($A, $B)`,
	"intModulus": `
$ := memory.LoadInt(n.$.factors[0].at(f))
if $ == unsetInt { ! }
$ = n.$.divisor.modulus($)`,
}

// word fetches an ordinal or pointer.
func word(name, shape string, _ bool) string {
	fragment, ok := otherWords[shape]
	if !ok {
		width, path := split(shape)
		fragment = paths[path] + loads[width]
	}
	return expand(fragment, name, "n.$.explain(f)")
}

// target finds $At, the address at which to store.
func target(name, shape string, _ bool) string {
	_, path := split(shape)
	return expand(paths[path], name, "n.$.explain(f)")
}

// real fetches a real. A missing value is a NaN and an overflow an infinity, and
// both spread to the result, so one test of that will do unless a node runs in between.
func real(name, shape string, beforeNode bool) string {
	var fragment string
	switch _, path := split(shape); shape {
	case "viaNode":
		return expand("\n$ := n.$.evalReal(f)", name, "")
	case "realOfInt":
		return expand(`
$Int := memory.LoadInt(n.$.cell.at(f))
if $Int == unsetInt { ! }
$ := float64($Int)`, name, "n.explain(f, false)")
	// The conversions keep a product from being fused with a sum, which would round differently.
	case "realProduct":
		fragment = "\n$ := float64(" + factor(0) + "*" + factor(1) + ")"
	case "realTriple":
		fragment = "\n$ := float64(" + factor(0) + "*" + factor(1) + "*" + factor(2) + ")"
	case "realPair":
		fragment = "\n$ := float64(" + factor(0) + "*" + factor(1) + ") + " +
			"float64(float64(" + factor(2) + "*" + factor(3) + ")*n.$.sign)"
	default:
		fragment = paths[path] + loads["real"]
	}
	if beforeNode {
		fragment += "\nif !isFinite($) { ! }"
	}
	return expand(fragment, name, "n.explain(f, false)")
}

func factor(i int) string { return fmt.Sprintf("memory.LoadReal(n.$.factors[%d].at(f))", i) }
