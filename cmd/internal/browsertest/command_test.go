package browsertest

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

const root = "../../.."

// scratch is a folder for what is built once for all the tests.
var scratch string

func TestMain(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "browsertest"); err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	m.Run()
}

var builtCommand = sync.OnceValues(func() (string, error) {
	binary := filepath.Join(scratch, "turing.exe")
	if output, err := exec.Command("go", "build", "-o", binary, "turing/cmd/turing").CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w: %s", err, output)
	}
	return binary, nil
})

// A run is `turing run --listen 0`, under way.
type run struct {
	testing.TB
	address string
	command *exec.Cmd
	ended   chan string // gives the rest of its standard error
}

func startFile(t testing.TB, program string) *run {
	need(t, "go")
	binary, err := builtCommand()
	require.NoError(t, err)
	r := &run{TB: t, ended: make(chan string, 1)}
	r.command = exec.CommandContext(t.Context(), binary, "run", "--listen", "0", program)
	pipe, err := r.command.StderrPipe()
	require.NoError(t, err)
	require.NoError(t, r.command.Start())
	messages := bufio.NewReader(pipe)
	first, _ := messages.ReadString('\n')
	r.address = regexp.MustCompile(`http://\S+`).FindString(first)
	go func() {
		rest, _ := io.ReadAll(messages)
		_ = r.command.Wait()
		r.ended <- string(rest)
	}()
	require.NotEmpty(t, r.address, first)
	return r
}

// start runs a program's text, with some files beside it.
func start(t testing.TB, text string, beside map[string][]byte) *run {
	folder := t.TempDir()
	for name, content := range beside {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), content, 0o666))
	}
	program := filepath.Join(folder, "program.t")
	require.NoError(t, os.WriteFile(program, []byte(strings.TrimSpace(text)+"\n"), 0o666))
	return startFile(t, program)
}

// ends waits for an exit status, and gives what was said.
func (r *run) ends(status int) (messages string) {
	r.Helper()
	select {
	case messages = <-r.ended:
	case <-time.After(longestWait):
		r.Fatal("the command did not return")
	}
	require.Equal(r, status, r.command.ProcessState.ExitCode(), messages)
	return messages
}
