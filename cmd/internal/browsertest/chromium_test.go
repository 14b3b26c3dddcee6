package browsertest

import (
	"bytes"
	"context"
	"image"
	"image/png"
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"
)

// longestWait is far more time than any step needs, even on a busy machine.
const longestWait = time.Minute

// need finds a tool, or skips the test; but in CI it fails it.
func need(t testing.TB, names ...string) string {
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("CI") == "true" {
		t.Fatalf("none of %v is on PATH", names)
	}
	t.Skipf("none of %v is on PATH", names)
	return ""
}

// A tab is one page of a browser that lasts as long as the test.
type tab struct {
	testing.TB
	ctx context.Context
}

func newBrowser(t testing.TB, more ...chromedp.ExecAllocatorOption) tab {
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(need(t, "chromium", "chromium-browser", "google-chrome")),
		chromedp.NoSandbox, chromedp.DisableGPU, chromedp.WSURLReadTimeout(longestWait))
	ctx, stopBrowser := chromedp.NewExecAllocator(context.Background(), append(options, more...)...)
	t.Cleanup(stopBrowser)
	return tab{t, ctx}.newTab()
}

func (b tab) newTab() tab {
	ctx, closeTab := chromedp.NewContext(b.ctx)
	b.Cleanup(closeTab)
	require.NoError(b, chromedp.Do(ctx))
	return tab{b.TB, ctx}
}

func perform[T any](b tab, action chromedp.Action[T]) T {
	b.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, longestWait)
	defer cancel()
	result, err := chromedp.Run(ctx, action)
	require.NoError(b, err)
	return result
}

// evaluate gives the value of some JavaScript, once any promise in it is kept.
func evaluate[T any](b tab, script string) T {
	b.Helper()
	return perform(b, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
}

// await returns once a condition in JavaScript holds. It may throw meanwhile, and the page may be replaced.
func (b tab) await(condition string) {
	b.Helper()
	for deadline := time.Now().Add(longestWait); ; time.Sleep(10 * time.Millisecond) {
		holds, err := chromedp.Run(b.ctx, chromedp.Evaluate[bool]("Boolean("+condition+")"))
		if holds {
			return
		}
		if time.Now().After(deadline) {
			b.Fatalf("%s never held (%v); the page says:\n%s", condition, err,
				evaluate[string](b, "document.body.innerText"))
		}
	}
}

func (b tab) open(address string) { perform(b, chromedp.Navigate(address)) }

// inject runs a script before each later page's own.
func (b tab) inject(script string) {
	_, err := chromedp.Call(b.ctx, page.AddScriptToEvaluateOnNewDocument,
		page.AddScriptToEvaluateOnNewDocumentParams{Source: script})
	require.NoError(b, err)
}

// The modifiers of a key, as Chromium numbers them.
const (
	withCtrl  = 2
	withShift = 8
)

// hold presses a key that is named as in KeyboardEvent.key, and gives the function that releases it.
func (b tab) hold(key string, modifiers int64) (release func()) {
	codes := map[string]int64{
		"Backspace": 8, "Tab": 9, "Enter": 13, "Escape": 27, " ": 32, "End": 35, "Home": 36,
		"ArrowLeft": 37, "ArrowUp": 38, "ArrowRight": 39, "ArrowDown": 40, "F6": 117,
	}
	event := input.DispatchKeyEventParams{
		Type: input.DispatchKeyEventTypeKeyDown, Key: key, Code: key, Modifiers: modifiers,
		WindowsVirtualKeyCode: codes[key],
	}
	if modifiers&withCtrl == 0 && len([]rune(key)) == 1 {
		event.Text = key
	} else if key == "Enter" {
		event.Text = "\r"
	}
	send := func() {
		_, err := chromedp.Call(b.ctx, input.DispatchKeyEvent, event)
		require.NoError(b, err)
	}
	send()
	return func() {
		event.Type, event.Text = input.DispatchKeyEventTypeKeyUp, ""
		send()
	}
}

func (b tab) press(keys ...string) {
	for _, key := range keys {
		b.hold(key, 0)()
	}
}

func (b tab) screenshot() image.Image {
	picture, err := png.Decode(bytes.NewReader(perform(b, chromedp.CaptureScreenshot())))
	require.NoError(b, err)
	return picture
}

func (b tab) close() { require.NoError(b, chromedp.Cancel(b.ctx)) }
