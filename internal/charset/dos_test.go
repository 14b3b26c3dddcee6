package charset

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDOSHasBoxesInPlaceOfAccents(t *testing.T) {
	assert.Equal(t, "aÇ╔█\u00A0日", strings.Map(AsDOS, "a€ÉÛÿ日"))
}
