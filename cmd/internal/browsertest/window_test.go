package browsertest

import (
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// spies let a test see the pixels of a window, by Turing's places, and each sound that has really started.
const spies = `
	const canvasOf = (id) => document.querySelector("canvas[data-window='" + id + "']");
	const pixel = (x, y, id = -1) => {
		const canvas = canvasOf(id);
		return canvas.getContext("2d").getImageData(x, canvas.height - 1 - y, 1, 1).data.slice(0, 3).join();
	};
	const placeOf = (x, y, id) => {
		const canvas = canvasOf(id), box = canvas.getBoundingClientRect(), scale = box.width / canvas.width;
		return [box.left + (x + 0.5) * scale, box.bottom - (y + 0.5) * scale];
	};
	const heard = [];
	const { start } = AudioScheduledSourceNode.prototype, { play } = HTMLMediaElement.prototype;
	AudioScheduledSourceNode.prototype.start = function (...when) {
		this.addEventListener("ended", () => heard.push(Math.round(this.frequency?.value)));
		start.apply(this, when);
	};
	HTMLMediaElement.prototype.play = function () {
		this.addEventListener("playing", () => heard.push("file of " + this.duration.toFixed(1) + " s"));
		return play.call(this);
	};`

const (
	white  = "255,255,255"
	yellow = "255,255,0"
	red    = "255,0,0"
)

func watch(r *run) tab {
	b := newBrowser(r.TB)
	b.inject(spies)
	b.open(r.address)
	return b
}

func (b tab) awaitPixel(x, y int, colour string) {
	b.Helper()
	b.await(fmt.Sprintf("pixel(%d, %d) === %q", x, y, colour))
}

func (b tab) clickIn(window, x, y int, options ...chromedp.MouseOption) {
	at := evaluate[[2]float64](b, fmt.Sprintf("placeOf(%d, %d, %d)", x, y, window))
	perform(b, chromedp.MouseClickXY(at[0], at[1], options...))
}

func TestAGameIsPlayed(t *testing.T) {
	r := startFile(t, filepath.Join(root, "examples", "bricks.t"))
	b := watch(r)
	b.await(`document.title === "Bricks"`)
	b.awaitPixel(280, 30, yellow) // the ball, on the bat
	b.awaitPixel(20, 350, red)    // a brick

	release := b.hold("ArrowLeft", 0) // with no click first
	b.awaitPixel(40, 30, yellow)
	release()
	assert.Empty(t, evaluate[[]int](b, "heard"))

	b.clickIn(-1, 400, 100)
	b.awaitPixel(400, 20, white) // the bat has followed the mouse
	b.await("heard.includes(440)")
	b.await(`[0, 1, 2, 3, 4, 5, 6, 7, 8, 9].some((i) => pixel(28 + 56 * i, 260) === pixel(2, 200))`) // a brick has gone

	b.close()
	assert.Contains(t, r.ends(130), "the window was closed")
}

func TestKeysReachTheProgramAndNotTheBrowser(t *testing.T) {
	r := start(t, `
		var name : string
		put "Name? " ..
		get name : *
		var codes := ""
		for : 1 .. 6
			codes += " " + intstr (ord (getchar))
		end for
		var x, y, button, down : int
		Mouse.ButtonChoose ("multibutton")
		Mouse.ButtonWait ("up", x, y, button, down)
		View.Set ("title:<b>" + name + codes + " at " + intstr (x) + " " + intstr (y) + " " + intstr (button))`, nil)
	b := watch(r)
	b.await(`!document.querySelector(".turing-caret").hidden`)
	evaluate[int](b, `window.kept = []; addEventListener("keydown", (e) => kept.push(e.defaultPrevented)); 0`)
	b.press("Z", "x", "Backspace", "ë", "ArrowLeft", "o", "Enter", "ArrowDown", " ", "Tab", "F5")
	b.hold("Tab", withShift)()
	b.hold("r", withCtrl)()
	b.clickIn(-1, 639, 0, chromedp.ButtonRight)

	r.ends(0)
	b.await(`document.title === "<b>Zoë 208 32 9 191 143 18 at 639 0 3 - Finished"`)
	assert.NotContains(t, evaluate[[]bool](b, "kept"), false)
	assert.True(t, evaluate[bool](b, `document.querySelector("b") === null && canvasOf(-1) !== null`))
}

func TestPixelsAreCrispAtAnyDensity(t *testing.T) {
	for _, density := range []string{"1", "1.1", "1.5", "2.625"} {
		t.Run(density, func(t *testing.T) {
			r := start(t, `
				View.Set ("graphics:101;51")
				for x : 0 .. maxx
					for y : 0 .. maxy
						Draw.Dot (x, y, brightred + 2 * ((x + y) mod 2))
					end for
				end for`, nil)
			b := newBrowser(t, chromedp.Flag("force-device-scale-factor", density), chromedp.WindowSize(533, 507))
			b.open(r.address)
			r.ends(0)
			side := evaluate[int](b, "Math.floor((innerWidth * devicePixelRatio + 2) / 101)")
			require.Eventually(t, func() bool { return isChequered(b.screenshot(), 101, 51, side) },
				longestWait, time.Second/10, "each pixel should be a square of %d", side)
		})
	}
}

// isChequered reports whether a picture has a board of red and yellow squares of one size, with a red corner.
func isChequered(picture image.Image, columns, rows, side int) bool {
	colours := [2]color.RGBA{{255, 0, 0, 255}, {255, 255, 0, 255}}
	at := func(p image.Point) color.Color { return color.RGBAModel.Convert(picture.At(p.X, p.Y)) }
	var corner image.Point
	for i := 0; at(corner) != colours[0]; i++ {
		if corner = image.Pt(i%picture.Bounds().Dx(), i/picture.Bounds().Dx()); !corner.In(picture.Bounds()) {
			return false
		}
	}
	for y := range rows * side {
		for x := range columns * side {
			if at(corner.Add(image.Pt(x, y))) != colours[(x/side+y/side)%2] {
				return false
			}
		}
	}
	return true
}

func TestSeveralWindowsAReloadAndAnError(t *testing.T) {
	r := start(t, `
		const left := Window.Open ("graphics:200;100,position:left;top,title:Left")
		Draw.FillBox (0, 0, 9, 9, brightred)
		const right := Window.Open ("graphics:200;100,position:250;center,title:Right")
		var x, y, button, down : int
		Window.Select (left)
		Mouse.ButtonWait ("down", x, y, button, down)
		assert Window.GetActive = left
		Error.Halt ("<i>at</i> " + intstr (x) + " " + intstr (y))`, nil)
	b := watch(r)
	b.await(`document.title === "Right"`)
	perform(b, chromedp.Reload())
	b.await(`pixel(5, 5, 1) === "` + red + `" && pixel(5, 5, 2) === "` + white + `"`)

	other := b.newTab()
	other.open(r.address)
	other.await(`document.body.innerText.includes("already showing in another page")`)
	other.close()

	b.clickIn(2, 1, 1)
	b.clickIn(1, 30, 40)
	assert.Contains(t, r.ends(1), "runtime error: <i>at</i> 30 40")
	b.await(`document.title === "Left - Failed"`)
	assert.Contains(t, evaluate[string](b, `document.querySelector("[role=alert]").textContent`), "<i>at</i> 30 40")
}

func TestTheButtonOfOneWindowEndsTheProgram(t *testing.T) {
	r := start(t, `const a := Window.Open ("") const b := Window.Open ("") loop end loop`, nil)
	b := watch(r)
	b.await(`canvasOf(2)`)
	perform(b, chromedp.Click(".active button"))
	r.ends(130)
	b.await(`document.title.endsWith("Stopped")`)
}

func silentWAV(length time.Duration) []byte {
	const rate = 8000
	samples := uint32(length * rate / time.Second)
	file := binary.LittleEndian.AppendUint32([]byte("RIFF"), 36+samples)
	file = append(file,
		"WAVEfmt \x10\x00\x00\x00\x01\x00\x01\x00\x40\x1f\x00\x00\x40\x1f\x00\x00\x01\x00\x08\x00data"...)
	return append(binary.LittleEndian.AppendUint32(file, samples), slices.Repeat([]byte{128}, int(samples))...)
}

// silentMP3 has frames of 128 kilobits a second, with 1,152 samples at 48 kHz.
func silentMP3(length time.Duration) []byte {
	frame := append([]byte{0xff, 0xfb, 0x94, 0xc0}, make([]byte, 380)...)
	return slices.Repeat(frame, int(length/(24*time.Millisecond)))
}

func TestEachKindOfSoundIsHeard(t *testing.T) {
	// A piano's A, for a beat.
	midi := []byte("MThd\x00\x00\x00\x06\x00\x00\x00\x01\x00\x60MTrk\x00\x00\x00\x08\x00\x90\x51\x64\x60\x80\x51\x00")
	r := start(t, `
		put maxx
		Input.Pause
		Music.PlayFileReturn ("a.wav")
		Music.PlayFileReturn ("b.mp3")
		Music.PlayFile ("c.mid")
		Music.Play ("2a")
		Input.Pause`,
		map[string][]byte{"a.wav": silentWAV(2 * time.Second), "b.mp3": silentMP3(3 * time.Second), "c.mid": midi})
	b := watch(r)
	b.await("canvasOf(-1)")
	b.press("x")
	b.await("heard.length === 4")
	assert.ElementsMatch(t, []string{"file of 2.0 s", "file of 3.0 s", "880", "220"},
		evaluate[[]string](b, "heard.map(String)"))
	b.press("x")
	r.ends(0)
}

// BenchmarkKeyToPixel is the time from a key's event in the page until the frame that first shows its effect.
func BenchmarkKeyToPixel(bench *testing.B) {
	b := watch(start(bench, `
		View.Set ("graphics:1280;720,offscreenonly")
		var keys : array char of boolean
		loop
			Input.KeyDown (keys)
			Draw.FillBox (0, 0, maxx, maxy, brightred + 2 * ord (keys (' ')))
			View.Update
			Time.DelaySinceLast (16)
		end loop`, nil))
	b.awaitPixel(0, 0, red)
	evaluate[int](b, `window.waits = [];
		const { putImageData } = CanvasRenderingContext2D.prototype;
		let pressed;
		addEventListener("keydown", (event) => (pressed = event.timeStamp));
		CanvasRenderingContext2D.prototype.putImageData = function (patch, x, y) {
			putImageData.call(this, patch, x, y);
			const since = pressed;
			if (!since || patch.data[1] === 0) return;
			pressed = undefined;
			requestAnimationFrame(() => waits.push(performance.now() - since));
		}; 0`)
	for presses := 1; bench.Loop(); presses++ {
		release := b.hold(" ", 0)
		time.Sleep(100 * time.Millisecond)
		b.await(fmt.Sprint("waits.length === ", presses))
		release()
		time.Sleep(100*time.Millisecond + time.Duration(presses%16)*time.Millisecond)
	}
	waits := evaluate[[]float64](b, "waits")
	// The first press comes while the browser is still starting.
	if bench.ReportMetric(waits[0], "first-ms"); len(waits) > 1 {
		waits = waits[1:]
	}
	slices.Sort(waits)
	bench.ReportMetric(waits[len(waits)/2], "median-ms")
	bench.ReportMetric(waits[len(waits)-1], "worst-ms")
}

// benchmarkLoad reports the share of a core that a program takes, in the three seconds for which it runs.
func benchmarkLoad(bench *testing.B, text string) {
	const length = 3 * time.Second
	var used time.Duration
	for bench.Loop() {
		r := start(bench, text, nil)
		b := watch(r)
		r.ends(0)
		b.close()
		used += r.command.ProcessState.UserTime() + r.command.ProcessState.SystemTime()
	}
	bench.ReportMetric(float64(used)/float64(length)/float64(bench.N), "cores")
}

func BenchmarkAThousandMergedPictures(bench *testing.B) {
	benchmarkLoad(bench, `
		View.Set ("graphics:1280;720,offscreenonly")
		Draw.FillStar (0, 0, 31, 31, brightred)
		const star := Pic.New (0, 0, 31, 31)
		for frame : 1 .. 180
			cls
			for i : 1 .. 1000
				Pic.Draw (star, (i * 37 + frame) mod 1248, i * 53 mod 688, picMerge)
			end for
			View.Update
			delay (frame * 1000 div 60 - Time.Elapsed)
		end for`)
}

func BenchmarkOnlyPolling(bench *testing.B) {
	benchmarkLoad(bench, `
		var keys : array char of boolean
		loop
			Input.KeyDown (keys)
			exit when Time.Elapsed > 3000
		end loop`)
}
