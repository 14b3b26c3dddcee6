package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/cmd/internal/golden"
)

// block is a fenced block of a Markdown page.
type block struct {
	language, text string
	line           int
	adjoins        bool // only blank lines part it from the block before
}

func blocksOf(page string) (blocks []block) {
	fence := regexp.MustCompile("^( *)(```+)(\\S*)")
	var opening []string
	number, adjoins := 0, false
	for line := range strings.Lines(page) {
		number++
		switch found := fence.FindStringSubmatch(line); {
		case opening == nil && found != nil:
			opening, blocks = found, append(blocks, block{language: found[3], line: number, adjoins: adjoins})
		case opening == nil:
			adjoins = adjoins && strings.TrimSpace(line) == ""
		case strings.TrimSpace(line) == opening[2]:
			opening, adjoins = nil, true
		default:
			blocks[len(blocks)-1].text += strings.TrimPrefix(line, opening[1])
		}
	}
	return blocks
}

func TestBlocksOf(t *testing.T) {
	page := "a\n```turing\nput 1\n```\n\n```text\n1\n```\n- item\n  ````\n  ```\n    x\n  ````\n"
	assert.Equal(t, []block{{"turing", "put 1\n", 2, false}, {"text", "1\n", 6, true}, {"", "```\n  x\n", 10, false}},
		blocksOf(page))
}

// TestDocs runs every Turing snippet in the documentation, as docs/contributing/tests.md describes.
func TestDocs(t *testing.T) {
	t.Parallel()
	for _, page := range allPages(t) {
		t.Run(filepath.Base(page), func(t *testing.T) { testPage(t, page) })
	}
}

func allPages(t *testing.T) (pages []string) {
	for _, folder := range []string{".", "docs", "docs/*"} {
		found, err := filepath.Glob(filepath.Join(root, folder, "*.md"))
		require.NoError(t, err)
		require.NotEmpty(t, found)
		pages = append(pages, found...)
	}
	return pages
}

func TestEveryLinkInTheDocsLeadsSomewhere(t *testing.T) {
	link := regexp.MustCompile(`\]\(([\w./-]*)(?:#([\w-]+))?\)`)
	for _, page := range allPages(t) {
		text, err := os.ReadFile(page)
		require.NoError(t, err)
		for _, found := range link.FindAllStringSubmatch(string(text), -1) {
			target, err := os.ReadFile(filepath.Join(filepath.Dir(page), cmp.Or(found[1], filepath.Base(page))))
			require.NoError(t, err, page)
			headings := strings.NewReplacer(" ", "-", "`", "", "'", "", ",", "", ":",
				"").Replace(strings.ToLower(string(target)))
			assert.True(t, found[2] == "" || strings.Contains(headings, "#-"+found[2]+"\n"), "%s: %s", page, found[0])
		}
	}
}

func testPage(t *testing.T, page string) {
	commands := testTranscripts(t, page)
	text, err := os.ReadFile(page)
	require.NoError(t, err)
	blocks, parts := blocksOf(string(text)), map[string]string{}
	for i, snippet := range blocks {
		if snippet.language != "turing" {
			continue
		}
		name := cmp.Or(snippetName(snippet), "snippet.t")
		if filepath.Ext(name) != ".t" {
			parts[name] = snippet.text
			continue
		}
		folder := t.TempDir()
		save := func(name, text string) {
			require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666))
		}
		for part, text := range parts {
			save(part, text)
		}
		save(name, snippet.text)
		stem := strings.TrimSuffix(name, ".t")
		hasFiles := false
		for _, next := range blocks[i+1:] {
			ending := map[string]string{"input": ".in", "text": ".out", "events": ".events"}[next.language]
			if !next.adjoins || ending == "" {
				break
			}
			save(stem+ending, next.text)
			hasFiles = true
		}
		if !hasFiles && strings.Contains(commands, " "+name+"\n") {
			continue // it has been run, and may be meant to fail
		}
		t.Run(fmt.Sprintf("line-%d", snippet.line), func(t *testing.T) {
			t.Parallel()
			c := golden.Case{Program: filepath.Join(folder, name), Stem: filepath.Join(folder, stem)}
			marks := readMarks(t, c.Program)
			marks.expect = true // at the least, that it runs
			marks.apply(t, &c)
			if image := "images/" + stem + ".png"; strings.Contains(string(text), "]("+image+")") {
				demandPicture(t, c, filepath.Join(filepath.Dir(page), image))
			} else {
				demandPass(t, c, golden.Options{})
			}
		})
	}
}

// demandPicture holds a page's image to what a program draws.
func demandPicture(t *testing.T, c golden.Case, image string) {
	copyFile := func(from, to string) {
		data, err := os.ReadFile(from)
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(to, data, 0o666))
	}
	if c.Judge = nil; *update {
		demandPass(t, c, golden.Options{Update: true})
		copyFile(c.Stem+".png", image)
	}
	copyFile(image, c.Stem+".png")
	demandPass(t, c, golden.Options{})
}
