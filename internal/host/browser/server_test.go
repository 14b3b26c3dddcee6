package browser

import (
	"context"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/coder/websocket"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/internal/host/page"
)

func listen(t *testing.T) (s *Server, origin string) {
	s, err := Listen(0)
	require.NoError(t, err)
	t.Cleanup(func() { s.Close(page.Ending{}) })
	address, err := url.Parse(s.Address)
	require.NoError(t, err)
	require.Equal(t, "127.0.0.1", address.Hostname())
	return s, "http://" + address.Host
}

func TestOnlyThePageIsServedAndOnlyToItself(t *testing.T) {
	s, origin := listen(t)
	other, _ := listen(t)
	for _, test := range []struct {
		path, host, origin string
		status             int
	}{
		{"/TOKEN/", "", "", http.StatusOK},
		{"/TOKEN/main.js", "", origin, http.StatusOK},
		{"/TOKEN/", "localhost:9", "", http.StatusOK},
		{"/", "", "", http.StatusForbidden},
		{"/main.js", "", "", http.StatusForbidden},
		{"/" + other.token + "/", "", "", http.StatusForbidden},
		{"/TOKEN/", "attacker.example", "", http.StatusForbidden},
		{"/TOKEN/", "localhost.attacker.example:80", "", http.StatusForbidden},
		{"/TOKEN/", "", "http://attacker.example", http.StatusForbidden},
		{"/TOKEN/", "", "null", http.StatusForbidden},
		{"/TOKEN/server.go", "", "", http.StatusNotFound},
		{"/TOKEN/%2e%2e/page.go", "", "", http.StatusNotFound},
	} {
		request, err := http.NewRequestWithContext(t.Context(), http.MethodGet,
			origin+strings.Replace(test.path, "TOKEN", s.token, 1), nil)
		require.NoError(t, err)
		if request.Host = test.host; test.origin != "" {
			request.Header.Set("Origin", test.origin)
		}
		response, err := new(http.Transport).RoundTrip(request)
		require.NoError(t, err)
		require.NoError(t, response.Body.Close())
		assert.Equal(t, test.status, response.StatusCode, test)
	}
}

func dial(t *testing.T, address, origin string) (*websocket.Conn, error) {
	socket, _, err := websocket.Dial(t.Context(), address+"socket", &websocket.DialOptions{
		HTTPClient: &http.Client{Transport: &http.Transport{}}, HTTPHeader: http.Header{"Origin": {origin}},
	})
	return socket, err
}

func TestTheSocketNeedsTheTokenAndTheOrigin(t *testing.T) {
	s, origin := listen(t)
	_, err := dial(t, origin+"/", origin)
	assert.ErrorContains(t, err, "403")
	_, err = dial(t, s.Address, "http://127.0.0.1:1")
	assert.ErrorContains(t, err, "403")
}

func TestAWindowThatWasClosedCanBeOpenedAgain(t *testing.T) {
	s, origin := listen(t)
	for range 2 {
		var socket *websocket.Conn
		require.NoError(t, s.Open(t.Context(), false, func() {
			var err error
			socket, err = dial(t, s.Address, origin)
			require.NoError(t, err)
			require.NoError(t,
				socket.Write(t.Context(), websocket.MessageText, []byte(`{"kind":"screen","x":900,"y":500}`)))
		}))
		assert.Equal(t, 900, s.ScreenSize().X)
		require.NoError(t, s.Open(t.Context(), false, func() { t.Error("it is already open") }))
		require.NoError(t, socket.Write(t.Context(), websocket.MessageText, []byte(`{"kind":"close"}`)))
		<-s.Closed()
	}
}

func TestTheAddressIsAnnouncedIfTheBrowserFails(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the browser here is a shell script")
	}
	s, _ := listen(t)
	script := filepath.Join(t.TempDir(), "browser")
	require.NoError(t, os.WriteFile(script, []byte("#!/bin/sh\necho \"$1\" > \"$0.asked\"\nexit 1\n"), 0o777))
	t.Setenv("TURING_BROWSER", script)
	ctx, announce := context.WithCancel(t.Context())
	require.ErrorIs(t, s.Open(ctx, true, announce), context.Canceled)
	asked, err := os.ReadFile(script + ".asked")
	require.NoError(t, err)
	assert.Equal(t, s.Address+"\n", string(asked))
}
