package browsertest

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPlaygroundRunsWhatIsTypedByKeyboardAlone(t *testing.T) {
	s := visitPlayground(t)
	s.control("a")
	s.typeIn("var n:int\nput \"n?\"\nget n\nif n>0 then\nput n*totl \nend if ")
	s.awaitText(".cm-lintRange-error", "totl")
	s.control("Enter")
	s.awaitText("#report", "main.t:5:11: error: `totl` has not been declared")

	s.press("ArrowUp", "End", "Backspace", "Backspace", "Backspace", "Backspace", "Backspace")
	s.typeIn("Rand.In")
	s.awaitText(".cm-tooltip-autocomplete", "(low, high : int)")
	s.typeIn("t (6,6)")
	s.control("i")
	s.awaitText(".cm-content", "    put n * Rand.Int (6, 6)")
	s.control("Enter")
	s.awaitText("#text", "n?")
	s.typeIn("7\n")
	s.awaitStatus("Finished")
	assert.Equal(t, "n?\n7\n42\n", s.text("#text"))
	s.press("F6")
	s.await(`document.activeElement.matches(".cm-content")`)
}

func TestPlaygroundStopsEndlessPrograms(t *testing.T) {
	s := visitPlayground(t)
	for _, endless := range []string{"put 1 loop end loop", "loop put 1 end loop", "put 1 var s : string get s"} {
		s.write(endless)
		s.control("Enter")
		s.awaitStatus("Running")
		s.awaitText("#text", "1")
		s.control(".")
		s.awaitStatus("Stopped")
		s.press("F6")
	}
	s.write("proc p p end p\np")
	s.control("Enter")
	s.awaitText("#report", "stack overflow")
}

func TestPlaygroundPlaysAGame(t *testing.T) {
	s := visitPlayground(t)
	s.choose("Open…")
	s.choose("bricks.t")
	s.choose("▶ Run bricks.t")
	// Where the paddle is: the first pixel in its row that is unlike the background.
	const paddle = `(() => {
		const canvas = document.querySelector("canvas");
		const row = new Uint32Array(canvas.getContext("2d").getImageData(0, canvas.height - 25, canvas.width,
			1).data.buffer);
		return row.findIndex((pixel) => pixel !== row[canvas.width - 1]);
	})()`
	s.await(paddle + " > 150")
	s.press(" ")
	release := s.hold("ArrowLeft", 0)
	s.await("Math.abs(" + paddle + " - 30) <= 30")
	release()
	s.choose("■ Stop")
	s.awaitStatus("Stopped")
}

func TestPlaygroundHasTheMouseAndSound(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "bell")
	require.NoError(t, os.CopyFS(folder, fstest.MapFS{
		"a.wav": {Data: silentWAV(time.Second)},
		"bell.t": {Data: []byte(`var x, y, button, down : int
			drawdot (0, 0, yellow)
			buttonwait ("down", x, y, button, down)
			drawdot (x, y, brightred)
			Music.PlayFileReturn ("a.wav")
			Music.Play ("2a")
			Input.Pause`)},
	}))
	s := visitPlayground(t)
	s.inject(spies)
	s.visit("")
	s.drop(folder)
	s.choose("▶ Run bell.t")
	s.awaitPixel(0, 0, yellow)
	s.clickIn(-1, 100, 50)
	s.awaitPixel(100, 50, red)
	s.await("heard.length === 2")
	assert.ElementsMatch(t, []string{"file of 1.0 s", "220"}, evaluate[[]string](s.tab, "heard.map(String)"))
}

func TestPlaygroundFindsThePhilosophersDeadlock(t *testing.T) {
	s := visitPlayground(t)
	s.choose("Open…")
	s.choose("philosophers-deadlock.t")
	s.control("e")
	s.awaitText("#story", "result: deadlock")
	assert.Contains(t, s.text("#story"), "how it happens")
	timeline := selected("#timeline")
	assert.Empty(t, evaluate[string](s.tab, timeline+".srcdoc"), "Firefox gives a hidden page no colours to draw with")
	s.choose("Timeline")
	s.await(timeline + `.checkVisibility() && ` + timeline + `.srcdoc.includes("philosopher")`)
}

func TestPlaygroundExploresWithEachOption(t *testing.T) {
	s := visitPlayground(t)
	s.write(`var turn := 0
		process rival (me : int)
			loop
				loop exit when turn = me end loop
				turn := 0
			end loop
		end rival
		process dealer loop turn := 1 - turn end loop end dealer
		fork rival (1)
		fork dealer`)
	s.control("e")
	s.awaitText("#story", "result: data race")
	evaluate[bool](s.tab, selected("#no-race")+".click(), true")
	s.control("e")
	s.awaitText("#story", "result: no fault (exhaustive)")
	evaluate[bool](s.tab, selected("#live")+".click(), true")
	s.control("e")
	s.awaitText("#story", "result: starvation")
}

func TestPlaygroundIndentsEachLabelOnce(t *testing.T) {
	s := visitPlayground(t)
	s.control("a")
	s.typeIn("case 1 of\nlabel 1 :\nput 1\nlabel :\nput 2\nend case\nput 3")
	s.awaitText(".cm-content", "put 3")
	assert.Equal(t, "case 1 of\nlabel 1 :\n    put 1\nlabel :\n    put 2\nend case\nput 3", s.text(".cm-content"))
}

func TestPlaygroundKeepsWorkThroughReloadsTabsAndLinks(t *testing.T) {
	s := visitPlayground(t)
	s.write(`put "mine"`)
	s.awaitSaved("mine")
	s.visit("")
	assert.Equal(t, `put "mine"`, s.text(".cm-content"))

	other := s.anotherTab("")
	other.write(`put "theirs"`)
	other.awaitSaved("theirs")
	s.write(`put "mine again"`)
	s.awaitText("#notice", "My program (copy)")
	other.visit("")
	assert.Equal(t, `put "theirs"`, other.text(".cm-content"))

	s.choose("Share")
	s.await(selected("#link"))
	_, fragment, _ := strings.Cut(evaluate[string](s.tab, selected("#link")+".value"), "#")
	other.visit("#" + fragment)
	assert.Equal(t, `put "mine again"`, other.text(".cm-content"))

	other.visit(linkTo(t, [2]string{"<b>.t", "include \"part.ti\""}, [2]string{"part.ti", `put "sent"`}))
	assert.Empty(t, other.text("#text"), "nothing runs until Run")
	other.choose("▶ Run <b>.t")
	other.awaitText("#text", "sent")
	other.visit("")
	assert.Equal(t, `put "theirs"`, other.text(".cm-content"))
	other.visit("#v1.AAAA")
	other.awaitText("#notice", "damaged")
	other.visit("#v2.AAAA")
	other.awaitText("#notice", "later version")
}

func TestPlaygroundTakesAZipAndGivesItBack(t *testing.T) {
	picture := readFile(t, root+"/examples/dining.png")
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for name, content := range map[string]string{
		"game/art/Table.png": string(picture), "game/../escape.t": "",
		"game/play.t": "put Pic.Width (Pic.FileNew (\"art\\\\table.png\")) > 0, \" caf\xe9\"\r\n" +
			`var f : int open : f, "score.txt", put put : f, 90`,
	} {
		file, err := archive.Create(name)
		require.NoError(t, err)
		_, err = file.Write([]byte(content))
		require.NoError(t, err)
	}
	require.NoError(t, archive.Close())

	s := visitPlayground(t)
	evaluate[bool](s.tab, `(() => {
		const picked = new DataTransfer(), picker = document.getElementById("file-picker");
		const bytes = Uint8Array.from(atob("`+base64.StdEncoding.EncodeToString(packed.Bytes())+`"),
			(c) => c.charCodeAt(0));
		picked.items.add(new File([bytes], "homework.zip"));
		picker.files = picked.files;
		return picker.dispatchEvent(new Event("change"));
	})()`)
	s.choose("▶ Run play.t")
	s.awaitStatus("Finished")
	assert.Equal(t, "true café\n", s.text("#text"))
	s.awaitSaved("90\n")

	s.visit("")
	evaluate[bool](s.tab, `URL.createObjectURL = (blob) => {
		const reader = new FileReader();
		reader.onload = () => window.downloaded = reader.result.split(",")[1];
		reader.readAsDataURL(blob);
		return "blob:none";
	}, true`)
	s.choose("Download")
	s.await("window.downloaded")
	data, err := base64.StdEncoding.DecodeString(evaluate[string](s.tab, "window.downloaded"))
	require.NoError(t, err)
	back, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	require.NoError(t, err)
	assert.Len(t, back.File, 3)
	for name, want := range map[string][]byte{"art/Table.png": picture, "score.txt": []byte("90\n")} {
		got, err := fs.ReadFile(back, name)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
}

func TestPlaygroundTakesADroppedFolderAndExplainsItsNames(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "quiz")
	require.NoError(t, os.CopyFS(folder, fstest.MapFS{
		"main.t":     {Data: []byte("score := 4\nput score")},
		"all.t":      {Data: []byte("include \"parts/a.ti\"\ninclude \"main.t\"")},
		"parts/a.ti": {Data: []byte("% Points <img src=x> so far\nvar score : int")},
	}))
	s := visitPlayground(t)
	s.drop(folder)
	s.awaitText("#run", "all.t")
	s.choose("main.t")
	s.choose("▶ Run all.t")
	s.awaitText("#text", "4")
	at := evaluate[[2]float64](s.tab,
		`(({ x, y }) => [x + 20, y + 8])(`+selected(".cm-line")+`.getBoundingClientRect())`)
	perform(s.tab, chromedp.MouseEvent("mouseMoved", at[0], at[1]))
	s.awaitText(".cm-tooltip", "score : int")
	assert.Contains(t, s.text(".cm-tooltip"), "Points <img src=x> so far")
}

func TestPlaygroundWorksOfflineAndIsSmall(t *testing.T) {
	s := visitPlayground(t)
	s.await("navigator.serviceWorker.controller")
	s.server.Close()
	s.visit("")
	s.choose("Open this program")
	s.control("Enter")
	s.awaitText("#text", "Six sevens are 42")
	s.awaitStatus("Finished")
	assert.False(t, evaluate[bool](s.tab,
		"document.body.scrollWidth > innerWidth || document.body.scrollHeight > innerHeight"))

	var compressed bytes.Buffer
	writer := gzip.NewWriter(&compressed)
	for _, name := range []string{"index.html", "style.css", "main.js", "worker.js", "turing.wasm.gz"} {
		_, err := writer.Write(readFile(t, filepath.Join(s.site, name)))
		require.NoError(t, err)
	}
	require.NoError(t, writer.Close())
	assert.Less(t, compressed.Len(), 5_000_000)
}

// timeRun is from the key for Run to the end of the program.
func (s student) timeRun(program string) time.Duration {
	s.visit(linkTo(s, [2]string{"a.t", program}))
	time.Sleep(time.Second) // as long as it takes to reach for the key
	began := time.Now()
	s.control("Enter")
	s.awaitStatus("Finished")
	return time.Since(began)
}

func BenchmarkPlayground(b *testing.B) {
	s := visitPlayground(b)
	binary, err := builtCommand()
	require.NoError(b, err)
	for b.Loop() {
		b.ReportMetric(float64(s.timeRun(`put "hi"`).Milliseconds()), "ms/hi")
		names, product := strings.Fields("calls matrix objects reals sieve sort strings trees"), 1.0
		for _, name := range names {
			path, began := root+"/bench/"+name+".t", time.Now()
			require.NoError(b, exec.Command(binary, path).Run())
			native := time.Since(began)
			ratio := float64(s.timeRun(string(readFile(b, path)))) / float64(native)
			b.Logf("%s: %.1f times its native %v", name, ratio, native.Round(time.Millisecond))
			product *= ratio
		}
		b.ReportMetric(math.Pow(product, 1/float64(len(names))), "times-native")
	}
}
