package library

import (
	"encoding/binary"
	"math"

	"turing/internal/excp"
)

// IntArray is an argument of type array 1 .. * of int. It is the program's own storage, so only
// a var parameter may be changed. Positions count from 0.
type IntArray struct{ storage []byte }

// How an int is stored.
const (
	intSize  = 4
	unsetInt = math.MinInt32
)

// Ints is the value of a parameter of type array 1 .. * of int.
func (v *Value) Ints() IntArray { return IntArray{v.Text} }

// Len is the number of elements.
func (a IntArray) Len() int { return len(a.storage) / intSize }

// At is an element, and whether it has a value.
func (a IntArray) At(position int) (value int32, ok bool) {
	value = int32(binary.NativeEndian.Uint32(a.storage[position*intSize:]))
	return value, value != unsetInt
}

// Set changes an element. math.MinInt32 leaves it with no value.
func (a IntArray) Set(position int, value int32) {
	binary.NativeEndian.PutUint32(a.storage[position*intSize:], uint32(value))
}

// First copies the first count elements. If one is missing or has no value, the error is
// the exception for that, in which the array has the given name.
func (a IntArray) First(count int, name string) ([]int, error) {
	if count > a.Len() {
		return nil, excp.New(excp.ArraySubscriptOutOfRange,
			"%d elements of `%s` are needed, but it has %d", count, name, a.Len())
	}
	values := make([]int, max(count, 0))
	for i := range values {
		value, ok := a.At(i)
		if !ok {
			return nil, excp.New(excp.UninitializedVariable, "element %d of `%s` has no value", i+1, name)
		}
		values[i] = int(value)
	}
	return values, nil
}

// CharFlags is a var argument of type array char of boolean.
type CharFlags struct{ storage []byte }

// Flags is the value of a var parameter of type array char of boolean.
func (v *Value) Flags() CharFlags { return CharFlags{v.Text} }

// Set changes the element for a character.
func (a CharFlags) Set(char byte, value bool) { a.storage[char] = byte(truth(value)) }
