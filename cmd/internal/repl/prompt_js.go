package repl

import "github.com/peterh/liner"

// promptWith lets the command be built for WebAssembly, where its tests run. Liner edits nothing there.
func promptWith(editor *liner.State, prompt, _ string) (string, error) { return editor.Prompt(prompt) }
