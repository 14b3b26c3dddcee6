//go:build js

package main

import (
	"bytes"
	"context"
	"errors"
	"io"
	"path"
	"strings"
	"time"

	"turing/cmd/internal/ending"
	"turing/cmd/internal/explore"
	"turing/cmd/internal/timeline"
	"turing/internal/host/page"
	"turing/internal/probe"
	"turing/interp"
	"turing/source"
)

// The limits fit a school's laptop, where a tab gets little more than a gigabyte.
const (
	memory     = 512 << 20
	searchTime = 30 * time.Second
)

func render(diagnostics ...source.Diagnostic) (text string) {
	for _, d := range diagnostics {
		text += d.Render(false)
	}
	return text
}

// compile tells the page if there is no program.
func (j *job) compile(ctx context.Context) *interp.Program {
	if j.broken != nil {
		worker.Call("ended", "Failed", j.broken.Error())
		return nil
	}
	program, err := interp.CompileConfined(ctx, j.main, interp.Options{MaxMemory: memory}, j.disk)
	if rejection, ok := errors.AsType[*interp.CompileError](err); ok {
		worker.Call("ended", "Not run", render(rejection.Diagnostics...))
	}
	return program
}

// transcript passes on a copy of all that is put.
type transcript struct{}

func (transcript) Write(text []byte) (int, error) {
	worker.Call("printed", bytesFor(text))
	return len(text), nil
}

// run gives every program a window, as the original does.
func run(ctx context.Context, j *job, link page.Link) {
	program := j.compile(ctx)
	if program == nil {
		return
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	display := page.New(nil)
	go func() {
		for { // until the worker ends, for the last picture follows a stop
			_ = display.Serve(context.Background(), link) // the user has closed a window
			stop()
		}
	}()
	<-display.Greeted()
	config := interp.Config{Stdout: transcript{}, Stderr: transcript{}, MaxMemory: memory}
	hooks := probe.Hooks{Display: display, CopiesText: true}
	hooks.Warned = func(warning source.Diagnostic) { worker.Call("printed", bytesFor([]byte(render(warning)))) }
	end := ending.Of(program.Instrument(config, probe.Mode{Context: ctx}).Run(ctx, hooks))
	j.sendWritten("/")
	select {
	case <-display.End(page.Ending{Word: end.Word}):
	case <-time.After(time.Second): // a hidden page shows nothing
	}
	worker.Call("ended", end.Word, end.Report)
}

// search explores with input from the file NAME.in, if the project has one.
func search(ctx context.Context, j *job, options explore.Options) {
	program := j.compile(ctx)
	if program == nil {
		return
	}
	input := j.before[strings.TrimSuffix(j.main, path.Ext(j.main))+".in"]
	config := interp.Config{Stdin: bytes.NewReader(input), Stdout: io.Discard, Stderr: io.Discard, MaxMemory: memory}
	options.Config, options.Jobs, options.Timeout = config, 1, searchTime
	options.Progress = func(covered explore.Coverage) { worker.Call("progress", covered.Brief()) }
	result, err := explore.Search(ctx, program, options)
	if err != nil {
		end := ending.Of(err)
		worker.Call("ended", end.Word, end.Report)
		return
	}
	var picture strings.Builder
	if fault := result.Fault; fault != nil {
		recorder := timeline.NewRecorder()
		config.Stdin = strings.NewReader(fault.Input)
		outcome := explore.Replay(context.WithoutCancel(ctx), program, config, fault.Token, recorder.Attach)
		_ = recorder.Finish(outcome).WriteHTML(&picture) // into memory
	}
	replay := func(token string) string { return "turing run --schedule " + token + " " + j.main }
	worker.Call("explored", result.Report(replay, false), picture.String())
	worker.Call("ended", "Explored", "")
}
