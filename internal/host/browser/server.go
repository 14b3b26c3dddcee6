// Package browser shows a run's windows in the user's web browser, from a server on the loopback address.
//
// Any program on the machine, and any page in the browser, can reach that address. So every request needs a random
// token. It must also name the loopback as its Host, which stops a site that points its own name here, and have no
// Origin but the page's. The server has only the page's own files and one socket; it never opens a file.
package browser

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"path"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/coder/websocket"

	"turing/internal/host/page"
	"turing/internal/host/sysfonts"
)

// reloadTime is how long a page that has gone may take to come back, before its window is taken to be closed.
const reloadTime = 1200 * time.Millisecond

// A Server serves the display of one run to one page at a time.
type Server struct {
	*page.Display
	// Address is the page's, with the token.
	Address string

	token     string
	http      *http.Server
	ctx       context.Context // ends when the server is closed
	cancel    context.CancelFunc
	connected chan struct{} // holds a token while a page is connected

	mutex   sync.Mutex
	showing bool          // a page has been opened, and not closed since
	closed  chan struct{} // closed when that ends
	absence *time.Timer   // runs while no page is connected
}

// Listen starts a server on a port of the loopback address, or on any free one if that is 0.
func Listen(port int) (*Server, error) {
	address := net.JoinHostPort("127.0.0.1", strconv.Itoa(port))
	listener, err := new(net.ListenConfig).Listen(context.Background(), "tcp4", address)
	if failure, ok := errors.AsType[*net.OpError](err); ok {
		return nil, fmt.Errorf("cannot listen on %s: %w", address, failure.Err)
	} else if err != nil {
		return nil, err
	}
	s := &Server{
		Display: page.New(sysfonts.New()), token: rand.Text(),
		connected: make(chan struct{}, 1), closed: make(chan struct{}),
	}
	s.Address = fmt.Sprintf("http://%s/%s/", listener.Addr(), s.token)
	s.ctx, s.cancel = context.WithCancel(context.Background())
	s.http = &http.Server{
		Handler: s, ReadHeaderTimeout: 10 * time.Second, IdleTimeout: time.Minute, MaxHeaderBytes: 64 << 10,
		ErrorLog: log.New(io.Discard, "", 0),
	}
	go func() { _ = s.http.Serve(listener) }() // it fails only when it is closed
	return s, nil
}

// Closed is closed once the user has closed the window that Open last waited for.
func (s *Server) Closed() <-chan struct{} {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.closed
}

func (s *Server) isShowing() bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.showing
}

func (s *Server) setShowing(showing bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	switch {
	case showing == s.showing:
	case showing:
		s.closed = make(chan struct{})
	default:
		close(s.closed)
	}
	s.showing = showing
}

// Close shows how the run ended, and stops the server. The page stays, with its last picture.
func (s *Server) Close(ending page.Ending) {
	const timeToShowEnding = 1500 * time.Millisecond
	if shown := s.End(ending); len(s.connected) > 0 {
		select {
		case <-shown:
		case <-s.Closed():
		case <-time.After(timeToShowEnding):
		}
	}
	s.cancel()
	_ = s.http.Close() // nothing is left to tell
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Cache-Control", "no-store")
	w.Header().Set("Referrer-Policy", "no-referrer")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	token, name, hasName := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
	origin := r.Header.Get("Origin")
	switch {
	case !isLoopback(r.Host) || origin != "" && origin != "http://"+r.Host:
		http.Error(w, "This server answers only its own page, on this machine.", http.StatusForbidden)
	case subtle.ConstantTimeCompare([]byte(token), []byte(s.token)) != 1:
		http.Error(w, "Use the whole address that turing printed.", http.StatusForbidden)
	case r.Method != http.MethodGet:
		http.Error(w, "Only GET is allowed.", http.StatusMethodNotAllowed)
	case !hasName:
		http.Redirect(w, r, "/"+s.token+"/", http.StatusFound)
	case name == "socket":
		s.serveSocket(w, r)
	default:
		serveFile(w, r, name)
	}
}

// isLoopback accepts any port, since a tunnel may lead here from another.
func isLoopback(hostAndPort string) bool {
	host, port, err := net.SplitHostPort(hostAndPort)
	if err != nil {
		host, port = hostAndPort, ""
	}
	return (host == "127.0.0.1" || host == "localhost" || host == "::1") && strings.Trim(port, "0123456789") == ""
}

func serveFile(w http.ResponseWriter, r *http.Request, name string) {
	if name == "" {
		name = "index.html"
	}
	content, err := page.File(name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	// Package mime would ask the system, and some Windows machines call a script plain text.
	kind := map[string]string{".html": "text/html", ".css": "text/css", ".js": "text/javascript"}[path.Ext(name)]
	w.Header().Set("Content-Type", kind+"; charset=utf-8")
	w.Header().Set("Content-Security-Policy", "default-src 'none'; script-src 'self'; style-src 'self'; "+
		"img-src data:; media-src blob:; frame-ancestors 'none'; connect-src 'self' ws://"+r.Host)
	_, _ = w.Write(content) // a page that has gone needs nothing
}

func (s *Server) serveSocket(w http.ResponseWriter, r *http.Request) {
	socket, err := websocket.Accept(w, r, nil)
	if err != nil {
		return // it has answered
	}
	defer func() { _ = socket.CloseNow() }()
	select {
	case s.connected <- struct{}{}:
		defer func() { <-s.connected }()
	case <-time.After(reloadTime): // in which a page that is being reloaded has let go
		_ = socket.Close(websocket.StatusPolicyViolation, "The program is already showing in another page.")
		return
	}
	s.watchAbsence(false)
	s.setShowing(true)
	if err := s.Serve(s.ctx, link{socket}); errors.Is(err, page.ErrClosed) {
		s.setShowing(false)
	} else {
		s.watchAbsence(true)
	}
}

func (s *Server) watchAbsence(absent bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.absence != nil {
		s.absence.Stop()
	}
	if absent {
		s.absence = time.AfterFunc(reloadTime, func() { s.setShowing(false) })
	}
}

// link implements page.Link.
type link struct{ socket *websocket.Conn }

func (l link) Send(ctx context.Context, message []byte) error {
	return l.socket.Write(ctx, websocket.MessageBinary, message)
}

func (l link) Receive(ctx context.Context) ([]byte, error) {
	_, message, err := l.socket.Read(ctx)
	return message, err
}
