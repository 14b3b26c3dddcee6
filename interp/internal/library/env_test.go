package library

import (
	"context"
	"hash/fnv"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/internal/excp"
	"turing/internal/files"
	"turing/internal/host/disk"
	"turing/internal/stream"
)

func find(t *testing.T, env *Env, number int64, need Access) *stream.Stream {
	t.Helper()
	s, err := env.Stream(number, need)
	require.NoError(t, err)
	return s
}

func open(t *testing.T, env *Env, name string, access Access) int64 {
	t.Helper()
	number, err := env.Open([]byte(name), access)
	require.NoError(t, err)
	return number
}

func assertRaises(t *testing.T, want excp.Code, text string, err error) {
	t.Helper()
	var failure *excp.Error
	require.ErrorAs(t, err, &failure)
	assert.Equal(t, want, failure.Code)
	assert.Contains(t, failure.Message, text)
}

func TestStreamMisuse(t *testing.T) {
	env := NewEnv(Config{Files: files.New(disk.FS{}, t.TempDir()), Args: []string{"p.t", "absent"}})
	lookUp := func(number int64, need Access) error {
		_, err := env.Stream(number, need)
		return err
	}
	assertRaises(t, excp.ImplicitOpenFailed, "absent", lookUp(1, Get))
	assertRaises(t, excp.DefaultException, `"marks" could not be opened`,
		lookUp(open(t, env, "marks", Get), Get))
	number := open(t, env, "marks", Put)
	assert.EqualValues(t, 2, number)
	assertRaises(t, excp.IoOnIncompatibleStream, "only for `put`", lookUp(number, Seek))
	require.NoError(t, env.CloseStream(number))
	assertRaises(t, excp.IoOnClosedStream, "marks", lookUp(number, Put))
	assertRaises(t, excp.CloseOfClosedStream, "marks", env.CloseStream(number))
	assertRaises(t, excp.IoOnUnopenedStream, "2000000000", lookUp(2000000000, Put))
	assertRaises(t, excp.IllegalStreamNumber, "-3", lookUp(-3, Put))
	assertRaises(t, excp.CloseOfUnopenedStream, "9", env.CloseStream(9))
	assertRaises(t, excp.CloseOfStandardStream, "output", env.CloseStream(StandardOutput))
}

func TestOpenFilesAreBounded(t *testing.T) {
	env := NewEnv(Config{Files: files.New(disk.FS{}, t.TempDir()), KeepFiles: true})
	for range maxStreams {
		require.Positive(t, open(t, env, "a", Put))
	}
	assert.Negative(t, open(t, env, "a", Put))
	script(t, env, "Error.LastStr [eStreamTooManyOpen]")
}

func TestStreamsSeeEachOthersWrites(t *testing.T) {
	env := NewEnv(Config{Files: files.New(disk.FS{}, t.TempDir())})
	writer := open(t, env, "a", Put|Seek)
	require.NoError(t, find(t, env, writer, Put).PutString("1 2", 0))
	reader := find(t, env, open(t, env, "a", Get|Seek), Get)
	first, err := reader.GetInt(0, 9)
	require.NoError(t, err)
	require.NoError(t, find(t, env, writer, Seek).SeekTo(2))
	require.NoError(t, find(t, env, writer, Put).PutInt(7, 0))
	require.NoError(t, env.CloseStream(writer))
	second, err := reader.GetInt(0, 9)
	require.NoError(t, err)
	assert.Equal(t, [2]int64{1, 7}, [2]int64{first, second})
	require.NoError(t, env.Close())
}

type failing struct{ err error }

func (f failing) Write([]byte) (int, error) { return 0, f.err }

func TestFilesAreFlushedWhateverBecomesOfTheOutput(t *testing.T) {
	for failure, want := range map[error]error{syscall.ENOSPC: syscall.ENOSPC, io.ErrClosedPipe: ErrClosedPipe} {
		root := t.TempDir()
		env := NewEnv(Config{Stdout: failing{failure}, Files: files.New(disk.FS{}, root),
			Args: []string{"p.t", "result"}})
		require.NoError(t, find(t, env, 1, Put).PutString("kept", 0))
		require.NoError(t, env.Stdout().PutInt(1, 0))
		env.BeforeSleep()
		assert.ErrorIs(t, env.Close(), want)
		data, err := os.ReadFile(filepath.Join(root, "result"))
		require.NoError(t, err)
		assert.Equal(t, "kept", string(data))
	}
}

func TestAFailedWriteToAFileIsReportedAtTheEnd(t *testing.T) {
	var held int64
	env := NewEnv(Config{Files: files.New(disk.FS{}, t.TempDir()), KeepFiles: true, Charge: budget(&held, 1000)})
	_, err := find(t, env, open(t, env, "a", Write), Write).Write(make([]byte, 1000))
	require.NoError(t, err)
	assertRaises(t, excp.OutOfMemory, "memory", env.Close())
}

func TestOutputLimit(t *testing.T) {
	var both strings.Builder
	env := NewEnv(Config{Stdout: &both, Stderr: &both, MaxOutput: 6})
	require.NoError(t, env.Stdout().PutString("ab", 0))
	require.NoError(t, find(t, env, StandardError, Put).PutString("c", 0))
	require.NoError(t, env.Stdout().PutString("\xE9", 0))
	var limit *OutputLimitError
	require.ErrorAs(t, env.Stdout().PutString("\xE9", 0), &limit)
	require.NoError(t, env.Close())
	assert.Equal(t, "abcé", both.String())
}

func TestAPromptShowsBeforeAWaitThatCanBeCancelled(t *testing.T) {
	reader, writer := io.Pipe()
	var out strings.Builder
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	env := NewEnv(Config{Context: ctx, Stdin: reader, Stdout: &out})
	require.NoError(t, env.Stdout().PutString("n? ", 0))
	_, err := env.Stdin().GetInt(0, 9)
	require.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, "n? ", out.String())
	assert.True(t, env.MidLine())

	env.SetContext(t.Context())
	_, err = io.WriteString(writer, "7\r\n")
	require.NoError(t, err)
	require.NoError(t, writer.Close())
	n, err := env.Stdin().GetInt(0, 9)
	require.NoError(t, err)
	assert.EqualValues(t, 7, n)
}

func TestHashTellsStatesApart(t *testing.T) {
	root := t.TempDir()
	sum := func(calls ...string) uint64 {
		config := Config{Seeded: true, Stdin: strings.NewReader("ab"), Files: files.New(disk.FS{}, root),
			KeepFiles: true}
		env, h := NewEnv(config), fnv.New64()
		invoke(t, env, "IntHashMap.New")
		for _, call := range calls {
			invoke(t, env, call)
		}
		env.Hash(h)
		env.HashCursor(h)
		return h.Sum64()
	}
	seen := map[uint64]string{}
	for _, call := range []string{
		"nargs", "rand", "randnext|2", "getch", "color|3", "locate|2|2", "Dir.Create|d", "Dir.Open|.", "Error.Set|4",
		"IntHashMap.New", "IntHashMap.Put|1|a|1", "IntHashMap.Put|1|a|2", "IntHashMap.Put|1|b|1",
	} {
		assert.NotContains(t, seen, sum(call), call)
		seen[sum(call)] = call
	}
	assert.Equal(t, sum("IntHashMap.Put|1|a|1", "IntHashMap.Put|1|b|2"),
		sum("IntHashMap.Put|1|b|2", "IntHashMap.Put|1|a|1", "hasch"))
}

func BenchmarkNewEnv(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		_ = NewEnv(Config{Seeded: true, KeepFiles: true}).Close()
	}
}
