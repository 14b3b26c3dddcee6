package manual

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/cmd/internal/format"
	"turing/cmd/internal/golden"
	"turing/lexer"
	"turing/source"
)

func TestEveryKeywordAndRoutineHasAMeaningAndAnExample(t *testing.T) {
	for _, word := range lexer.Keywords() {
		assert.NotNil(t, Find(word), word)
	}
	for name, topic := range load().byName {
		if topic.Kind == Routine || topic.Kind == Language {
			assert.NotEmpty(t, topic.Example, name)
			assert.NotEmpty(t, topic.Meaning, name)
		}
	}
}

// exampleFiles are the input, and the files that some examples open.
func exampleFiles(t *testing.T) map[string][]byte {
	frame := image.NewPaletted(image.Rect(0, 0, 4, 4), color.Palette{color.White, color.Black})
	var walk, tune bytes.Buffer
	require.NoError(t, gif.EncodeAll(&walk, &gif.GIF{Image: []*image.Paletted{frame, frame}, Delay: []int{5, 5}}))
	const samples, rate = 800, 8000
	tune.WriteString("RIFF\x44\x03\x00\x00WAVEfmt ")
	require.NoError(t, binary.Write(&tune, binary.LittleEndian, []uint32{16, 1 | 1<<16, rate, rate, 1 | 8<<16}))
	tune.WriteString("data\x20\x03\x00\x00" + string(make([]byte, samples)))
	return map[string][]byte{
		"stack.tu":    []byte("unit module Stack export push proc push (n : int) end push end Stack"),
		"settings.ti": []byte("const firstLevel := 1"),
		"walk.gif":    walk.Bytes(), "tune.wav": tune.Bytes(), "a.in": []byte("17 Ada Byron\n"),
	}
}

func TestEveryExampleRunsAndIsFormatted(t *testing.T) {
	programs := map[string]bool{}
	for _, topic := range load().byName {
		programs[topic.Example] = true
	}
	delete(programs, "")
	for _, example := range examples() {
		assert.True(t, programs[example], "no topic shows this:\n%s", example)
	}
	files := exampleFiles(t)
	for i, program := range slices.Sorted(maps.Keys(programs)) {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			folder := t.TempDir()
			files["a.t"], files["a.events"] = []byte(program), []byte(
				"100 click 600 5\n200 key enter\n400 key enter\n600 key enter\n2000 quit\n")
			for name, data := range files {
				if name != "a.events" || bytes.Contains(files["a.t"], []byte("GUI")) ||
					bytes.Contains(files["a.t"], []byte("Mouse")) {
					require.NoError(t, os.WriteFile(filepath.Join(folder, name), data, 0o666))
				}
			}
			c := golden.Case{Program: filepath.Join(folder, "a.t"), Stem: filepath.Join(folder, "a")}
			c.Judge = func(outcome golden.Outcome) string { return outcome.Report }
			result := c.Test(t.Context(), golden.Options{MaxSteps: 1e7})
			assert.Equal(t, golden.Passed, result.Verdict, result.Reason)
			formatted, _ := format.Source(&source.File{Text: program}, nil)
			assert.Equal(t, program, formatted)
		})
	}
}

func TestSearch(t *testing.T) {
	for query, want := range map[string]string{
		"Rand.Int": "Rand.Int (low, high : int) : int", "rand.int": "Rand.Int", "round (2.5)": "round (r : real) : int",
		"monitor": "only one process", "cls": "Also called `Text.Cls`", "Math.sqrt": "sqrt", "Draw": "Draw.FillOval",
		"GUI.CreateButton": "import GUI", "Net": "Out of scope", "end if": "elsif",
	} {
		text, err := Explain(query)
		require.NoError(t, err)
		assert.Contains(t, text, want)
	}
	for query, want := range map[string]string{
		"Rand.Integer": "Rand.Int", "rond": "round", "moniter": "monitor", "FillOval": "Draw.FillOval", "print": "put",
	} {
		topic, near := Search(query)
		assert.Nil(t, topic)
		assert.Contains(t, near, want)
	}
	_, err := Explain("qqqqqq")
	assert.EqualError(t, err, "the manual has nothing called `qqqqqq`")
}
