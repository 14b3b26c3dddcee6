package plain

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheCursorIsFollowed(t *testing.T) {
	for text, want := range map[string][2]int{
		"ab\ncé":                          {2, 3},
		"a\tb\b":                          {1, 9},
		"世":                               {1, 3},
		strings.Repeat("x", 80):           {2, 1},
		strings.Repeat("x", 80) + "\n":    {2, 1},
		strings.Repeat("a\n", 100) + "bc": {25, 3},
	} {
		var out strings.Builder
		s := NewScreen(&out)
		s.SetColours(1, 2)
		s.Clear()
		_, err := io.WriteString(s, text)
		require.NoError(t, err)
		row, column := s.Cursor()
		assert.Equal(t, want, [2]int{row, column}, "%q", text)
		assert.Equal(t, text, out.String())
	}
}
