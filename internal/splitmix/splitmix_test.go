package splitmix

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestSequenceNeverChanges(t *testing.T) {
	var g Generator
	assert.Equal(t, uint64(0xE220A8397B1DCDAF), g.Next())
	assert.Equal(t, uint64(0x6E789E6AA1B965F4), g.Next())
}
