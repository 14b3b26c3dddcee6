package library

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestIntArray(t *testing.T) {
	array := (&Value{Text: make([]byte, 3*intSize)}).Ints()
	array.Set(0, -5)
	array.Set(1, 7)
	array.Set(2, unsetInt)

	values, err := array.First(2, "x")
	require.NoError(t, err)
	assert.Equal(t, []int{-5, 7}, values)
	_, err = array.First(3, "x")
	require.ErrorContains(t, err, "element 3 of `x` has no value")
	_, err = array.First(4, "x")
	require.ErrorContains(t, err, "4 elements of `x` are needed, but it has 3")
}
