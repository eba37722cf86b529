package web

import (
	"encoding/json"
	"fmt"
	"math"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/coder/websocket"

	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

// A testCounter has the commands that the socket's tests need, one of each at each pace.
type testCounter struct {
	count, looks, waiting atomic.Int64
	gate                  chan struct{}
	caller                atomic.Pointer[client]
}

func newTestCounter() *testCounter { return &testCounter{gate: make(chan struct{})} }

func (n *testCounter) addTo(r *router) {
	onTopic(r, "count", func(*client, session.State) int64 {
		n.looks.Add(1)
		return n.count.Load()
	})
	for name, pace := range map[string]pace{"InTurn": inTurn, "AtOnce": atOnce, "Aside": aside} {
		onCommand(r, protocol.Command[any, int64]("count"+name), pace, func(c *client, _ any) (int64, error) {
			n.caller.Store(c)
			return n.count.Add(1), c.ctx.Err()
		})
		onAction(r, protocol.Command[any, protocol.None]("wait"+name), pace, func(c *client, _ any) error {
			n.waiting.Add(1)
			select {
			case <-n.gate:
			case <-c.ctx.Done():
			}
			return nil
		})
		onAction(r, protocol.Command[any, protocol.None]("panic"+name), pace, func(*client, any) error { panic("on purpose") })
	}
}

func isHeartbeat(m protocol.Message) bool { return m.Topic == "" && m.Notice == "" && m.ID == 0 }

func TestATopicIsSentWhenItChangesAndBeforeTheAnswer(t *testing.T) {
	n := newTestCounter()
	s := newSite(t, n.addTo)
	page, other := s.connect(), s.connect()
	page.watch("count", "count", "unknown")
	other.watch("count")
	page.call("countInTurn", nil)
	if got := page.values("count"); !slices.Equal(got, []string{"0", "1"}) {
		t.Errorf("before the answer the page has %q", got)
	}
	other.until(func(m protocol.Message) bool { return string(m.Value) == "1" })
	other.watch()
	page.until(isHeartbeat)
	page.watch()
	looks := n.looks.Load()
	page.call("countInTurn", nil)
	if got := page.values("count"); len(got) != 2 || n.looks.Load() != looks {
		t.Errorf("a topic that has not changed, or is not watched, is sent or worked out: %q", got)
	}
	s.session.Notify("Hello.")
	other.until(func(m protocol.Message) bool { return m.Notice == "Hello." })
}

func TestOnlyCommandsInTurnWaitForEachOther(t *testing.T) {
	n := newTestCounter()
	page := newSite(t, n.addTo).connect()
	page.send(0, "waitAside", nil)
	page.call("countInTurn", nil)
	page.send(0, "waitInTurn", nil)
	page.send(100, "countInTurn", nil)
	page.call("countAtOnce", nil)
	page.call("countAside", nil)
	close(n.gate)
	if answer := page.until(func(m protocol.Message) bool { return m.ID == 100 }); string(answer.Result) != "4" {
		t.Errorf("the command that had to wait was number %s", answer.Result)
	}
}

func TestWhatAPageAskedForIsDoneAfterItHasClosed(t *testing.T) {
	n := newTestCounter()
	s := newSite(t, n.addTo)
	page := s.connect()
	page.call("countInTurn", nil)
	page.send(0, "waitInTurn", nil)
	page.send(0, "countInTurn", nil)
	s.must(page.conn.Close(websocket.StatusGoingAway, ""))
	close(n.gate)
	s.await("the page's end", func() bool { return n.caller.Load().ctx.Err() != nil })
	if n.count.Load() != 2 {
		t.Error("the last command was dropped")
	}
}

func TestAFaultOrAMistakeIsToldAndEndsNothing(t *testing.T) {
	s := newSite(t, func(r *router) {
		newTestCounter().addTo(r)
		onTopic(r, "nan", func(*client, session.State) float64 { return math.NaN() })
		onTopic(r, "panic", func(*client, session.State) int { panic("on purpose") })
	})
	page := s.connect()
	page.watch("nan", "panic", "count")
	for command, words := range map[string]string{
		"panicInTurn": "on purpose", "panicAtOnce": "on purpose", "panicAside": "on purpose",
		"unknown": "no command", "watch": "not valid", "silence": "not valid",
	} {
		if answer := page.call(command, 1); !strings.Contains(answer.Error, words) {
			t.Errorf("%s is answered with %+v", command, answer)
		}
	}
	notices := slices.DeleteFunc(slices.Clone(page.heard), func(m protocol.Message) bool { return m.Notice == "" })
	if len(notices) != 2 || len(page.values("count")) != 1 {
		t.Errorf("the page has heard %+v", page.heard)
	}
}

func TestAMessageThatIsTooLargeOrNoRequestEndsOnlyItsSocket(t *testing.T) {
	s := newSite(t, nil)
	other := s.connect()
	for message, want := range map[string]websocket.StatusCode{
		"not JSON": websocket.StatusInvalidFramePayloadData, strings.Repeat(" ", maxRequestBytes+1): websocket.StatusMessageTooBig,
	} {
		page := s.connect()
		s.must(page.conn.Write(page.ctx, websocket.MessageText, []byte(message)))
		if got := page.farewell(); got != want {
			t.Errorf("the socket is closed with %v, want %v", got, want)
		}
	}
	other.watch("meters")
}

func TestAFloodIsSlowedButNothingIsDropped(t *testing.T) {
	n := newTestCounter()
	s := newSite(t, n.addTo)
	const excess, count = requestsPerSecond / 10, requestsPerSecond + requestsPerSecond/10
	began := time.Now()
	page := s.connect()
	for range count - 1 {
		page.send(0, "countAtOnce", nil)
	}
	page.call("countAtOnce", nil)
	if took := time.Since(began); n.count.Load() != count || took < (excess-1)*time.Second/requestsPerSecond {
		t.Errorf("%d of %d commands ran, in %v", n.count.Load(), count, took)
	}
}

func TestAPageWithFullQueuesHoldsUpNoOther(t *testing.T) {
	n := newTestCounter()
	s := newSite(t, n.addTo)
	page := s.connect()
	for range maxAsides {
		page.send(0, "waitAside", nil)
	}
	if answer := page.call("waitAside", nil); !strings.Contains(answer.Error, "too much") {
		t.Errorf("one command too many is answered with %+v", answer)
	}
	page.send(0, "waitInTurn", nil)
	for range maxQueued + 10 {
		page.send(0, "countInTurn", nil)
	}
	other := s.connect()
	if first, second := other.call("countInTurn", nil), other.call("countAside", nil); string(first.Result)+string(second.Result) != "12" {
		t.Errorf("the other page is answered with %+v and %+v", first, second)
	}
	close(n.gate)
	s.await("the queue to empty", func() bool { return n.count.Load() == maxQueued+12 })
}

func TestAPageThatDoesNotReadHoldsUpNoOther(t *testing.T) {
	var looks atomic.Int64
	s := newSite(t, func(r *router) {
		r.topics["large"] = func(*client, session.State) (json.RawMessage, error) {
			return fmt.Appendf(nil, `"%d%s"`, looks.Add(1), strings.Repeat("x", 8<<20)), nil // more than a socket's buffers hold
		}
	})
	s.connect().send(0, "watch", protocol.Watching{Topics: []string{"large"}})
	s.await("the topic", func() bool { return looks.Load() > 0 })
	other := s.connect()
	for range 100 {
		s.session.Notify("Hello.")
	}
	other.watch("meters")
	if answer := other.call("silence", nil); answer.Error != "" {
		t.Error(answer.Error)
	}
}

func TestAPageThatAnswersNoPingIsLetGo(t *testing.T) {
	n := newTestCounter()
	s := patientSite(t, 100*time.Millisecond, n.addTo)
	s.connect()
	s.await("the page to be let go", func() bool {
		s.mu.Lock()
		defer s.mu.Unlock()
		return s.lastID == 1 && s.pages == 0
	})
}

func TestThePagesAreLimitedUntilOneCloses(t *testing.T) {
	s := newSite(t, nil)
	var page *browserTab
	for range maxPages {
		page = s.connect()
	}
	if answer := s.request("GET /socket?secret=SECRET", nil, socketHeaders...); answer.status != http.StatusServiceUnavailable {
		t.Errorf("one page too many is answered with %d", answer.status)
	}
	s.must(page.conn.CloseNow())
	s.await("room", func() bool {
		return s.request("GET /socket?secret=SECRET", nil).status != http.StatusServiceUnavailable
	})
	s.connect().watch()
}

func TestQuitIsAnsweredAndEveryPageGetsAFarewell(t *testing.T) {
	s := newSite(t, nil)
	page, other := s.connect(), s.connect()
	other.watch()
	go func() {
		<-s.quit
		s.Close()
	}()
	page.call("quit", nil)
	if first, second := page.farewell(), other.farewell(); first != protocol.Farewell || second != protocol.Farewell {
		t.Errorf("the sockets are closed with %v and %v", first, second)
	}
}

func TestTheEngineRestsOnlyWhileNoPageWatchesATopic(t *testing.T) {
	s := newSite(t, nil)
	page, rests := s.connect(), func() bool { return !s.attention.IsHeld() }
	page.watch(string(protocol.MetersTopic))
	s.await("the attention", s.attention.IsHeld)
	page.watch()
	s.await("the rest under a hidden page", rests)
	page.watch(string(protocol.MetersTopic))
	s.await("the attention again", s.attention.IsHeld)
	s.must(page.conn.CloseNow())
	s.await("the rest once it has gone", rests)
}
