package terminal

import (
	"os"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

func TestASignalDoesNotEndAWaitForTyping(t *testing.T) {
	c := newConsole(t)
	thread, waited := make(chan int), make(chan bool, 1)
	go func() {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		thread <- unix.Gettid()
		waited <- isReadable(c.device, time.Minute)
	}()
	waiter := <-thread
	for range 20 {
		time.Sleep(time.Millisecond)
		require.NoError(t, unix.Tgkill(os.Getpid(), waiter, unix.SIGURG)) // the signal by which Go preempts
	}
	_, err := c.user.WriteString("line\r")
	require.NoError(t, err)
	assert.True(t, <-waited)
}
