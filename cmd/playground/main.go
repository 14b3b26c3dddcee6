//go:build js

// Playground is the WebAssembly side of the playground, and runs in a worker.
//
// The worker provides turingHost, and this program adds its own functions to that. A worker serves either the editor,
// as a language server, or one run. The page ends a run's worker afterwards, so nothing here is ever cleaned up.
package main

import (
	"context"
	"runtime/debug"
	"syscall/js"

	"turing/cmd/internal/explore"
	"turing/cmd/internal/lsp"
)

// worker is turingHost, as playground/workers/worker.js defines it.
var worker = js.Global().Get("turingHost")

// backlog is how many messages from the page may wait. JavaScript's calls must not block.
const backlog = 4096

func main() {
	ctx, stop := context.WithCancel(context.Background())
	messages := make(chan []byte, backlog)
	offer := func(name string, act func(argument js.Value)) {
		worker.Set(name, js.FuncOf(func(_ js.Value, args []js.Value) any {
			act(append(args, js.Undefined())[0])
			return nil
		}))
	}
	offer("serve", func(js.Value) { go serve(ctx, messages) })
	offer("run", func(project js.Value) { go run(ctx, newJob(project), pageLink{messages}) })
	offer("explore", func(project js.Value) {
		options := explore.Options{NoRace: project.Get("noRace").Bool(), Live: project.Get("live").Bool()}
		go search(ctx, newJob(project), options)
	})
	offer("stop", func(js.Value) { stop() })
	offer("deliver", func(text js.Value) {
		select {
		case messages <- []byte(text.String()):
		default: // nothing is reading them
		}
	})
	select {}
}

func serve(ctx context.Context, messages <-chan []byte) {
	debug.SetGCPercent(lsp.GCPercent)
	_ = lsp.Run(ctx, messages, nil, func(message []byte) { worker.Call("answer", string(message)) }) // it never ends
}

func bytesFor(data []byte) js.Value {
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}

// pageLink implements page.Link.
type pageLink struct{ messages <-chan []byte }

func (pageLink) Send(_ context.Context, message []byte) error {
	worker.Call("show", bytesFor(message))
	return nil
}

func (l pageLink) Receive(ctx context.Context) ([]byte, error) {
	select {
	case message := <-l.messages:
		return message, nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}
