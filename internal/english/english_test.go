package english

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestCounts(t *testing.T) {
	assert.Equal(t, "0 states", Count(0, "state"))
	assert.Equal(t, "1 process", Count(1, "process"))
	assert.Equal(t, "2 processes", CountOrNo(2, "process"))
	assert.Equal(t, "no values", CountOrNo(0, "value"))
}

func TestShortenCountsCharactersAndNotBytes(t *testing.T) {
	assert.Equal(t, "éèê", Shorten("éèê", 3))
	assert.Equal(t, "éè…", Shorten("éèêë", 3))
}
