package browsertest

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"
)

var builtSite = sync.OnceValues(func() (string, error) {
	site := filepath.Join(scratch, "site")
	if output, err := exec.Command("node", root+"/playground/build.mjs", site).CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w: %s", err, output)
	}
	return site, nil
})

// student is a tab that shows the playground, on a screen of a Chromebook's size.
type student struct {
	tab
	server *httptest.Server
	site   string
}

func visitPlayground(t testing.TB) student {
	need(t, "node")
	need(t, root+"/node_modules/.bin/esbuild") // which `make playground` installs
	site, err := builtSite()
	require.NoError(t, err)
	// A host need not give the site a domain of its own.
	server := httptest.NewServer(http.StripPrefix("/class", http.FileServer(http.Dir(site))))
	t.Cleanup(server.Close)
	s := student{newBrowser(t, chromedp.WindowSize(1366, 768)), server, site}
	s.visit("")
	return s
}

func (s student) visit(fragment string) {
	s.Helper()
	s.open("about:blank")
	s.open(s.server.URL + "/class/" + fragment)
	s.awaitStatus("Ready")
}

func (s student) anotherTab(fragment string) student {
	s.tab = s.newTab()
	s.visit(fragment)
	return s
}

func selected(selector string) string {
	return "document.querySelector(" + strconv.Quote(selector) + ")"
}

func (s student) text(selector string) string {
	return evaluate[string](s.tab, selected(selector)+".innerText")
}

func (s student) awaitText(selector, part string) {
	s.Helper()
	s.await(selected(selector) + ".textContent.includes(" + strconv.Quote(part) + ")")
}

func (s student) awaitStatus(word string) {
	s.Helper()
	s.awaitText("#status", word)
}

// choose clicks the button with some words on it.
func (s student) choose(words string) {
	s.Helper()
	button := `[...document.querySelectorAll("button")].find((b) => b.textContent === ` + strconv.Quote(words) +
		` && b.checkVisibility())`
	s.await(button)
	evaluate[bool](s.tab, button+".click(), true")
}

func (s student) control(key string) { s.hold(key, withCtrl)() }

// write replaces the text in the editor, which has the focus.
func (s student) write(text string) {
	s.control("a")
	_, err := chromedp.Call(s.ctx, input.InsertText, input.InsertTextParams{Text: text})
	require.NoError(s, err)
}

func (s student) typeIn(text string) {
	for _, char := range text {
		s.press(strings.ReplaceAll(string(char), "\n", "Enter"))
	}
}

// awaitSaved returns once the database holds some text, as a crash would leave it.
func (s student) awaitSaved(part string) {
	s.Helper()
	evaluate[bool](s.tab, `(async () => {
		const result = (request) => new Promise((done) => request.onsuccess = () => done(request.result));
		const database = await result(indexedDB.open("turing-playground"));
		for (;;) {
			const all = await result(database.transaction("projects").objectStore("projects").getAll());
			if (all.some((p) => [...p.files.values()].join().includes(`+strconv.Quote(part)+`))) return true;
		}
	})()`)
}

// linkTo makes a link's fragment as docs/playground.md describes it. The first file is the program.
func linkTo(t testing.TB, files ...[2]string) string {
	var packed bytes.Buffer
	writer, err := flate.NewWriter(&packed, flate.BestSpeed)
	require.NoError(t, err)
	require.NoError(t, json.NewEncoder(writer).Encode(struct {
		Name  string      `json:"name"`
		Main  string      `json:"main"`
		Files [][2]string `json:"files"`
	}{"Sent", files[0][0], files}))
	require.NoError(t, writer.Close())
	return "#v1." + base64.RawURLEncoding.EncodeToString(packed.Bytes())
}

func readFile(t testing.TB, path string) []byte {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return data
}

// drop lets go of a file or a folder from the disk over the editor.
func (s student) drop(path string) {
	for _, step := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		_, err := chromedp.Call(s.ctx, input.DispatchDragEvent, input.DispatchDragEventParams{
			Type: step, X: 200, Y: 200,
			Data: &input.DragData{Items: []*input.DragDataItem{}, Files: []string{path}, DragOperationsMask: 1},
		})
		require.NoError(s, err)
	}
}
