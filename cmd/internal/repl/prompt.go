//go:build !js

package repl

import "github.com/peterh/liner"

// promptWith edits a line that begins as some text.
func promptWith(editor *liner.State, prompt, text string) (string, error) {
	return editor.PromptWithSuggestion(prompt, text, -1)
}
