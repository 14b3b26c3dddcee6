// Package lsp is the language server. It serves editors over a stream, and the playground from a worker.
//
// It keeps nothing between changes but the text. Each answer comes from the checker that runs programs, applied to
// the whole program that the file is part of. Messages are handled one at a time, in order, and diagnostics wait
// until none is left, so a burst of typing costs one check.
//
// The few types of the protocol that it needs are declared here. The libraries for JSON-RPC close the connection on
// a message that they cannot read, which this server must survive.
package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"turing/internal/host"
)

// The protocol's codes for errors.
const (
	parseError     = -32700
	invalidRequest = -32600
	methodNotFound = -32601
	invalidParams  = -32602
	internalError  = -32603
	requestFailed  = -32803
)

// GCPercent suits a process that only serves: each change makes the garbage of a whole check, and little of it lives.
const GCPercent = 800

// lull is how long diagnostics wait for a request that the same keystroke may bring.
const lull = 5 * time.Millisecond

type message struct {
	Version string          `json:"jsonrpc"`
	ID      json.RawMessage `json:"id,omitempty"`
	Method  string          `json:"method,omitempty"`
	Params  json.RawMessage `json:"params,omitempty"`
	Result  json.RawMessage `json:"result,omitempty"`
	Error   *failure        `json:"error,omitempty"`
}

type failure struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
}

func (f *failure) Error() string { return f.Message }

func refusal(format string, args ...any) error {
	return &failure{requestFailed, fmt.Sprintf(format, args...)}
}

type server struct {
	*workspace
	send     func(message []byte)
	handlers map[string]handler
	pending  []*document // whose diagnostics may be out of date
	shutDown bool
}

type handler func(params json.RawMessage) (json.RawMessage, error)

// request adapts a function with types of its own.
func request[Params, Result any](answer func(Params) (Result, error)) handler {
	return func(raw json.RawMessage) (json.RawMessage, error) {
		var params Params
		if err := json.Unmarshal(raw, &params); err != nil && raw != nil {
			return nil, &failure{invalidParams, err.Error()}
		}
		result, err := answer(params)
		if err != nil {
			return nil, err
		}
		return json.Marshal(result)
	}
}

// nothing is null, as a result, and accepts any parameters.
type nothing = *struct{}

func notification[Params any](obey func(Params)) handler {
	return request(func(params Params) (nothing, error) {
		obey(params)
		return nil, nil
	})
}

// Run answers messages until they end, or the editor says to exit. Without a disk, only open documents exist.
func Run(ctx context.Context, messages <-chan []byte, disk host.FileSystem, send func(message []byte)) error {
	s := &server{workspace: newWorkspace(ctx, disk), send: send}
	s.handlers = s.methods()
	for {
		var idle <-chan time.Time
		if len(s.pending) > 0 && len(messages) == 0 {
			idle = time.After(lull)
		}
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-idle:
			s.publishNext()
		case data, open := <-messages:
			if open && s.handle(data) {
				continue
			}
			for len(s.pending) > 0 {
				s.publishNext()
			}
			if !s.shutDown {
				return ErrNoShutdown
			}
			return nil
		}
	}
}

func (s *server) methods() map[string]handler {
	return map[string]handler{
		"initialize":                      request(s.initialize),
		"shutdown":                        notification(func(json.RawMessage) { s.shutDown = true }),
		"workspace/didChangeWatchedFiles": notification(func(nothing) { s.changed(nil) }),
		"textDocument/didSave":            notification(func(nothing) { s.changed(nil) }),
		"textDocument/didOpen":            notification(s.didOpen),
		"textDocument/didChange":          notification(s.didChange),
		"textDocument/didClose":           notification(s.didClose),
		"textDocument/codeAction":         request(s.codeActions),
		"textDocument/hover":              request(s.hover),
		"textDocument/completion":         request(s.complete),
		"textDocument/signatureHelp":      request(s.signatureHelp),
		"textDocument/definition":         request(s.definition),
		"textDocument/references":         request(s.references),
		"textDocument/prepareRename":      request(s.prepareRename),
		"textDocument/rename":             request(s.rename),
		"textDocument/documentSymbol":     request(s.outline),
		"textDocument/formatting":         request(s.format),
	}
}

func (s *server) handle(data []byte) (goOn bool) {
	var m message
	switch err := json.Unmarshal(data, &m); {
	case !json.Valid(data):
		s.write(message{ID: json.RawMessage("null"), Error: &failure{parseError, "the message is not JSON"}})
	case m.Result != nil || m.Error != nil: // an answer, though the server asks nothing
	case err != nil || m.Method == "":
		s.write(message{ID: idOrNull(m.ID), Error: &failure{invalidRequest, "the message is not a request"}})
	case m.Method == "exit":
		return false
	default:
		result, err := s.call(m)
		if m.ID != nil {
			reason, _ := errors.AsType[*failure](err)
			s.write(message{ID: m.ID, Result: result, Error: reason})
		}
	}
	return true
}

func idOrNull(id json.RawMessage) json.RawMessage {
	if id == nil {
		return json.RawMessage("null")
	}
	return id
}

func (s *server) call(m message) (result json.RawMessage, err error) {
	defer func() {
		if crash := recover(); crash != nil {
			result, err = nil, &failure{internalError, crashed(crash)}
		}
	}()
	switch handle := s.handlers[m.Method]; {
	case s.shutDown:
		return nil, &failure{invalidRequest, "the server has been shut down"}
	case handle == nil:
		return nil, &failure{methodNotFound, "there is no method " + m.Method}
	default:
		return handle(m.Params)
	}
}

func crashed(cause any) string {
	return fmt.Sprintf("internal error, which is a fault of turing: %v", cause)
}

func (s *server) write(m message) {
	m.Version = "2.0"
	data, _ := json.Marshal(m) // its raw parts are known to be JSON
	s.send(data)
}

const capabilities = `{
	"serverInfo": {"name": "turing"},
	"capabilities": {
		"positionEncoding": "utf-16",
		"textDocumentSync": {"openClose": true, "change": 2, "save": true},
		"codeActionProvider": {"codeActionKinds": ["quickfix"]},
		"hoverProvider": true,
		"completionProvider": {"triggerCharacters": [".", ">"]},
		"signatureHelpProvider": {"triggerCharacters": ["(", ","]},
		"definitionProvider": true,
		"referencesProvider": true,
		"renameProvider": {"prepareProvider": true},
		"documentSymbolProvider": true,
		"documentFormattingProvider": true
	}
}`

func (s *server) initialize(params initializeParams) (json.RawMessage, error) {
	for _, folder := range append(params.WorkspaceFolders, identifier{params.RootURI}) {
		if path, onDisk := pathOf(folder.URI); onDisk {
			s.folders = append(s.folders, path)
		}
	}
	return json.RawMessage(capabilities), nil
}
