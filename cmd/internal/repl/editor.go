package repl

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"turing/internal/charset"
)

// editEntry opens the unfinished entry in the user's editor, or else the last one, and takes what was saved.
func (r *repl) editEntry(string) {
	if !r.interactive {
		r.fail(":edit needs a terminal", "")
		return
	}
	text := cmp.Or(strings.Join(r.entry.lines, "\n"), r.latest)
	for _, entry := range slices.Backward(r.history.entries) {
		if text == "" && !isCommand(entry, false) {
			text = entry
		}
	}
	edited, err := editText(text + "\n")
	for len(r.config.Interrupts) > 0 { // a Ctrl-C was meant for the editor
		<-r.config.Interrupts
	}
	if err != nil {
		r.fail(fmt.Sprintf("the entry was not edited: %v", err), "set VISUAL or EDITOR to the command for your editor")
		return
	}
	r.entry = entry{}
	if edited = strings.TrimRight(edited, "\n"); !isEmpty(edited) {
		for row, text := range strings.Split(edited, "\n") {
			r.say("%s%s", promptFor(row), text)
		}
		r.take(line{text: edited, pasted: true})
	}
}

func editText(text string) (string, error) {
	folder, err := os.MkdirTemp("", "turing")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(folder) //nolint:errcheck // the system clears out what is left
	path := filepath.Join(folder, "entry.t")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		return "", err
	}
	editor := editorCommand(path)
	editor.Stdin, editor.Stdout, editor.Stderr = os.Stdin, os.Stdout, os.Stderr
	if err := editor.Run(); err != nil {
		return "", err
	}
	data, err := os.ReadFile(path)
	return charset.Decode(data), err
}

// editorCommand follows the custom that the variable may hold flags as well, as in "code --wait".
func editorCommand(path string) *exec.Cmd {
	chosen := strings.TrimSpace(cmp.Or(os.Getenv("VISUAL"), os.Getenv("EDITOR")))
	if runtime.GOOS == "windows" {
		if _, err := exec.LookPath(chosen); err == nil {
			return exec.Command(chosen, path)
		}
		words := strings.Fields(cmp.Or(chosen, "notepad"))
		return exec.Command(words[0], append(words[1:], path)...)
	}
	if _, err := exec.LookPath("nano"); err == nil {
		chosen = cmp.Or(chosen, "nano")
	}
	return exec.Command("sh", "-c", cmp.Or(chosen, "vi")+` "$1"`, "sh", path)
}
