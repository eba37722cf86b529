package web

import (
	"context"
	"io"
	"log"
	"net"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/time/rate"

	"github.com/sideband-synth/sideband/internal/session"
)

const (
	maxHeaderBytes = 64 << 10 // a browser also sends the cookies of every other program on this host
	requestTimeout = 20 * time.Second
	idleTimeout    = 30 * time.Second
	// Requests and refusals beyond these rates wait. Loading the page takes six.
	httpRequestsPerSecond, refusalsPerSecond = 200, 50
	// farewellTimeout is how long the program's end waits for pages to hear of it.
	farewellTimeout = 500 * time.Millisecond
)

// A Server serves the editor of one session. Any goroutine may call its methods.
type Server struct {
	session  *session.Session
	listener *Listener
	router   *router
	http     *http.Server
	uploads  chan struct{} // has an element for each upload under way
	patience time.Duration // with a page
	tickets  tickets
	unread   atomic.Pointer[session.View] // whose notices the next page gets

	requests, refusals *rate.Limiter

	// closing ends when Close is called.
	closing context.Context
	stop    context.CancelFunc
	sockets sync.WaitGroup

	mu     sync.Mutex
	pages  int
	lastID int
}

// Serve answers on a listener until Close. The session must have started. A page's Quit calls quit, which must not wait.
func Serve(l *Listener, s *session.Session, quit func()) *Server {
	r := routerFor(s)
	addProgram(r, l, quit)
	return serve(l, s, r, pagePatience)
}

// ServePlugin is Serve for a session inside a DAW, which owns the devices and keeps the state. A page cannot reach
// audio devices, MIDI ports or the config file, record or quit. It shows a warning that is not "" above every view.
func ServePlugin(l *Listener, s *session.Session, warning string) *Server {
	r := sharedRouter(s)
	addPlugin(r, s, warning)
	return serve(l, s, r, pagePatience)
}

func serve(l *Listener, s *session.Session, r *router, patience time.Duration) *Server {
	server := &Server{session: s, listener: l, router: r, patience: patience, uploads: make(chan struct{}, maxUploads)}
	server.requests = rate.NewLimiter(httpRequestsPerSecond, httpRequestsPerSecond)
	server.refusals = rate.NewLimiter(refusalsPerSecond, refusalsPerSecond)
	server.closing, server.stop = context.WithCancel(context.Background())
	server.http = &http.Server{
		Handler:        http.HandlerFunc(server.answer),
		MaxHeaderBytes: maxHeaderBytes, ReadTimeout: requestTimeout, WriteTimeout: requestTimeout, IdleTimeout: idleTimeout,
		ConnState:                    (&connections{hosts: map[net.Conn]string{}}).follow,
		DisableGeneralOptionsHandler: true,
		ErrorLog:                     log.New(io.Discard, "", 0), // it would write over the panel
		BaseContext:                  func(net.Listener) context.Context { return server.closing },
	}
	go func() { _ = server.http.Serve(l.tcp) }() // it fails only once it is closed
	return server
}

// OneUseURL is a link for a browser on this machine, which works once and for a short while. It does not hold the secret.
func (s *Server) OneUseURL() string {
	return s.listener.link(s.listener.localAddress(), ticketKey, s.tickets.issue(time.Now()))
}

// PassOn gives the first page the notices of a view that nobody reads, and then closes that view.
func (s *Server) PassOn(unread *session.View) { s.unread.Store(unread) }

// Close tells the pages that the program is ending, and stops listening.
func (s *Server) Close() {
	s.mu.Lock()
	s.stop()
	s.mu.Unlock()
	_ = s.http.Close()
	s.listener.Close() // which the server may not yet have begun to use
	told := make(chan struct{})
	go func() {
		s.sockets.Wait()
		close(told)
	}()
	select {
	case <-told:
	case <-time.After(farewellTimeout):
	}
}

// admitPage returns a new page's ID, unless there is no room. The caller must then call releasePage.
func (s *Server) admitPage() (id int, ok bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.pages == maxPages || s.closing.Err() != nil {
		return 0, false
	}
	s.pages++
	s.lastID++
	s.sockets.Add(1)
	return s.lastID, true
}

func (s *Server) releasePage() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.pages--
	s.sockets.Done()
}
