package web

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	"github.com/coder/websocket"
	"golang.org/x/sync/semaphore"

	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

const (
	maxPages = 16
	// A page that takes pagePatience to read a message, or to answer a ping, is taken to have gone.
	pagePatience     = 10 * time.Second
	pingsPerPatience = 10
)

// A socket carries one page's requests and what it is sent. It has a goroutine that reads, one that runs the
// commands in turn, one that writes and one that pings. Those wait for their own page, and nothing else waits for them.
type socket struct {
	conn     *websocket.Conn
	router   *router
	client   *client
	patience time.Duration
	// open ends when nothing more can be sent. The client's context ends later, once its commands have run.
	open   context.Context
	hangUp context.CancelFunc

	turns   chan protocol.Request
	room    *semaphore.Weighted // for the bytes in turns
	asides  chan struct{}       // has an element for each such command under way
	answers chan protocol.Message
	stale   chan struct{} // a command has run since the topics were worked out
	watched atomic.Pointer[[]string]
}

func (s *Server) serveSocket(w http.ResponseWriter, r *http.Request) {
	id, ok := s.admitPage()
	if !ok {
		http.Error(w, "Too many pages of the editor are open. Close one.", http.StatusServiceUnavailable)
		return
	}
	defer s.releasePage()
	conn, err := websocket.Accept(w, r, nil)
	if err != nil {
		return // Accept has answered
	}
	conn.SetReadLimit(maxRequestBytes)
	defer func() { _ = conn.CloseNow() }()

	present, leave := context.WithCancel(context.Background())
	defer leave()
	c := &client{id: id, ctx: present, session: s.session, view: s.session.Subscribe(session.EditNotices)}
	defer c.view.Close()
	c.shown.Store(new(protocol.Shown))
	if unread := s.unread.Swap(nil); unread != nil {
		c.view.Succeed(unread)
	}

	k := &socket{
		conn: conn, router: s.router, client: c, patience: s.patience,
		turns: make(chan protocol.Request, maxQueued), room: semaphore.NewWeighted(maxRequestBytes + 1), asides: make(chan struct{}, maxAsides),
		answers: make(chan protocol.Message, maxAnswers), stale: make(chan struct{}, 1),
	}
	k.watched.Store(new([]string))
	k.open, k.hangUp = context.WithCancel(context.Background())
	context.AfterFunc(k.open, func() { time.AfterFunc(k.patience, leave) }) // even if a command hangs
	k.run(s.closing.Done())
}

// run returns when the page has gone, and all that it asked for in turn has been done.
func (k *socket) run(closing <-chan struct{}) {
	var running sync.WaitGroup
	running.Go(k.runTurns)
	for _, loop := range []func(){k.read, k.ping, func() { k.write(closing) }} {
		running.Go(func() {
			defer k.hangUp()
			loop()
		})
	}
	running.Wait()
}

// ping finds out that a tablet has left the network, which closes nothing, so that its keys are let go.
func (k *socket) ping() {
	for {
		select {
		case <-time.After(k.patience / pingsPerPatience):
		case <-k.open.Done():
			return
		}
		ctx, cancel := context.WithTimeout(k.open, k.patience)
		err := k.conn.Ping(ctx)
		cancel()
		if err != nil {
			return
		}
	}
}

// recovering turns a panic into an error, so that a fault in the editor does not end a performance.
func recovering(name string, run func() (json.RawMessage, error)) (result json.RawMessage, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("%s failed through a fault in Sideband: %v", name, fault)
		}
	}()
	return run()
}
