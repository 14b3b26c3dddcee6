package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"turing/cmd/internal/ending"
	"turing/internal/files"
	"turing/internal/graphics"
	"turing/internal/graphics/picfile"
	"turing/internal/host/browser"
	"turing/internal/host/display"
	"turing/internal/host/headless"
	"turing/internal/host/page"
)

// windowFlags say where a run's windows show. Any of them gives a window to a program that needs none.
type windowFlags struct {
	Window     bool   `group:"Windows" help:"Run in a window, even if the program names nothing that needs one."`
	Listen     *port  `group:"Windows" placeholder:"PORT" help:"${listenHelp}"`
	Headless   bool   `group:"Windows" help:"Show nothing; use the standard input and output for text."`
	Screenshot string `group:"Windows" placeholder:"FILE.png" help:"Headless; save the window when the run ends."`
	Record     string `group:"Windows" placeholder:"FILE.gif" help:"Headless, virtual clock; save the animation."`
	Events     string `group:"Windows" placeholder:"FILE" help:"Headless, virtual clock; keys and mouse from FILE."`
}

const listenHelp = "Start no browser, and print the window's address, on this port (0 for any)."

func (w *windowFlags) isHeadless() bool {
	return w.Headless || w.Screenshot != "" || w.needsVirtualClock()
}

func (w *windowFlags) needsVirtualClock() bool { return w.Record != "" || w.Events != "" }

// checkWindowFlags makes sure, before a run that may be long, that its pictures can be saved.
func (w *windowFlags) checkWindowFlags() error {
	if w.Listen != nil && w.isHeadless() {
		return errors.New(
			"--listen shows the window, so it cannot go with --headless, --screenshot, --record or --events")
	}
	for _, output := range []struct{ flag, path, ending string }{
		{"--screenshot", w.Screenshot, ".png"}, {"--record", w.Record, ".gif"},
	} {
		if output.path == "" {
			continue
		}
		if !strings.EqualFold(filepath.Ext(output.path), output.ending) {
			return fmt.Errorf("%s: expected a name that ends in %s, but found %q", output.flag, output.ending,
				output.path)
		}
		if err := canReplace(output.path); err != nil {
			return fmt.Errorf("%s: cannot create %s: %w", output.flag, output.path, files.Cause(err))
		}
	}
	return nil
}

// A showing is a display, with what must be done for it when the run ends.
type showing struct {
	display display.Display // nil if the run has no window
	// ctx also ends when the user closes a window.
	ctx    context.Context
	finish func(outcome error) error
}

// conclude reports how the run ended, and lets the display do the same.
func (s showing) conclude(outcome error) status {
	result := interrupted
	if errors.Is(outcome, context.Canceled) && errors.Is(context.Cause(s.ctx), page.ErrClosed) {
		fmt.Fprintln(os.Stderr, "turing: the window was closed, so the program was stopped")
	} else {
		result = conclude(outcome)
	}
	if err := s.finish(outcome); err != nil {
		refuse("%v", err)
		return cmp.Or(result, failed)
	}
	return result
}

// show gets a display ready, if the program or a flag needs one.
func (w *windowFlags) show(ctx context.Context, programNeedsWindow bool) (showing, error) {
	switch {
	case w.isHeadless():
		return w.showNothing(ctx)
	case programNeedsWindow || w.Window || w.Listen != nil:
		return showInBrowser(ctx, w.Listen)
	}
	return showing{ctx: ctx, finish: func(error) error { return nil }}, nil
}

func (w *windowFlags) showNothing(ctx context.Context) (showing, error) {
	options := headless.Options{Save: savePicture}
	if w.Events != "" {
		var err error
		if options.Script, err = readScript(w.Events); err != nil {
			return showing{}, err
		}
	}
	if w.Record != "" {
		options.Recording = &headless.Recording{}
	}
	d := headless.New(options)
	return showing{d, ctx, func(error) error {
		err := d.Finish()
		if w.Screenshot != "" {
			err = errors.Join(err, savePicture(w.Screenshot, d.Picture()))
		}
		if w.Record != "" {
			err = errors.Join(err, saveRecording(w.Record, options.Recording))
		}
		return err
	}}, nil
}

func readScript(path string) (*headless.Script, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("--events: cannot read %s: %w", path, files.Cause(err))
	}
	defer func() { _ = file.Close() }()
	data, err := io.ReadAll(io.LimitReader(file, headless.MaxScriptSize+1))
	if err != nil {
		return nil, fmt.Errorf("--events: cannot read %s: %w", path, files.Cause(err))
	}
	return headless.ParseScript(path, data)
}

func savePicture(path string, picture *graphics.Bitmap) error {
	data, err := picfile.Encode(picture, picfile.PNG)
	return cmp.Or(err, saveFile(path, data))
}

func saveRecording(path string, recording *headless.Recording) error {
	if recording.Cut {
		fmt.Fprintf(os.Stderr, "turing: warning: the animation reached %d MiB, so %s skips from there to its end\n",
			headless.MaxRecordingBytes>>20, path)
	}
	data, err := recording.Encode()
	if err != nil {
		return err
	}
	return saveFile(path, data)
}

// errWindowClosed is the cause of a context that the user ended by closing a window.
var errWindowClosed = fmt.Errorf("%w: %w", page.ErrClosed, context.Canceled)

// showInBrowser waits until there is a page. If ctx ends first it gives a display all the same, for a run that
// will stop at once and say why.
func showInBrowser(ctx context.Context, listen *port) (showing, error) {
	server, err := listenOn(listen)
	if err != nil {
		return showing{}, err
	}
	_ = awaitPage(ctx, server, listen != nil)
	ctx, cancel := context.WithCancelCause(ctx)
	go func() {
		select {
		case <-server.Closed():
			cancel(errWindowClosed)
		case <-ctx.Done():
		}
	}()
	return showing{server, ctx, func(outcome error) error {
		server.Close(ending.Of(outcome))
		cancel(nil)
		return nil
	}}, nil
}

func listenOn(chosen *port) (*browser.Server, error) {
	return browser.Listen(int(*cmp.Or(chosen, new(port))))
}

// awaitPage returns once a page is showing. It starts a browser, unless the user is to open the page.
func awaitPage(ctx context.Context, server *browser.Server, userOpens bool) error {
	return server.Open(ctx, !userOpens, func() {
		fmt.Fprintf(os.Stderr, "turing: to see the program's window, open %s\n", server.Address)
	})
}

// port is a TCP port, or 0.
type port uint16

func (p *port) UnmarshalText(text []byte) error {
	var number count
	if err := number.UnmarshalText(text); err != nil || number > 65535 {
		return fmt.Errorf("expected a port from 1 to 65535, or 0 for any, but found %q", text)
	}
	*p = port(number)
	return nil
}
