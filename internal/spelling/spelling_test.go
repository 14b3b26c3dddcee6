package spelling

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOneSlipApart(t *testing.T) {
	for word, want := range map[string]bool{
		"chek":   true,
		"checks": true,
		"chuck":  true,
		"cehck":  true,
		"check":  false,
		"cheque": false,
		"":       false,
	} {
		assert.Equal(t, want, OneSlipApart(word, "check"), word)
	}
}
