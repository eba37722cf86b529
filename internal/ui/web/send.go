package web

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/coder/websocket"

	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

const (
	refreshInterval = time.Second / 30
	// However fast commands come, a refresh is followed by a rest of at least minRest, and
	// restPerWork times as long as it took, so that no page can take a core.
	minRest     = 8 * time.Millisecond
	restPerWork = 2
	// heartbeatInterval is the longest that a page goes without a message.
	heartbeatInterval = 500 * time.Millisecond
	// quietInterval is how often a page that watches no topic gets its notices and heartbeats.
	quietInterval = heartbeatInterval / 2
)

// A sender is the state of the goroutine that writes to a page.
type sender struct {
	*socket
	sent     map[string]json.RawMessage // each watched topic as the page has it
	reported map[string]bool            // the topics whose failure the page has heard of
	spoke    time.Time
	ticks    *time.Ticker
	// release is nil while the page watches no topic, as when it is hidden.
	release func()
}

// write sends topics, answers and notices until the page has gone or the program ends.
func (k *socket) write(closing <-chan struct{}) {
	s := sender{socket: k, sent: map[string]json.RawMessage{}, reported: map[string]bool{}}
	s.ticks = time.NewTicker(quietInterval)
	defer s.ticks.Stop()
	defer s.attend(false)
	for {
		select {
		case <-s.ticks.C:
		case <-k.stale:
		case <-k.open.Done():
			return
		case <-closing:
			_ = s.send(waiting(k.answers)) // such as the answer to Quit
			_ = k.conn.Close(protocol.Farewell, "Sideband has quit")
			return
		}
		began := time.Now()
		messages := s.news()
		work := time.Since(began)
		if s.send(messages) != nil {
			return
		}
		select {
		case <-time.After(min(max(minRest, restPerWork*work), heartbeatInterval)):
		case <-closing:
		}
	}
}

// attend keeps the engine awake, and the topics fresh, only while the page is looked at.
func (s *sender) attend(isWatched bool) {
	switch {
	case isWatched && s.release == nil:
		s.release = s.client.session.Attend()
		s.ticks.Reset(refreshInterval)
	case !isWatched && s.release != nil:
		s.release()
		s.release = nil
		s.ticks.Reset(quietInterval)
	}
}

// news takes the answers before it looks at the topics, so that these show what was answered.
func (s *sender) news() []protocol.Message {
	answers := waiting(s.answers)
	messages := s.changedTopics()
	for _, notice := range waiting(s.client.view.Notices()) {
		messages = append(messages, protocol.Message{Notice: notice})
	}
	messages = append(messages, answers...)
	if len(messages) == 0 && time.Since(s.spoke) >= heartbeatInterval {
		return []protocol.Message{{}}
	}
	return messages
}

func (s *sender) changedTopics() (messages []protocol.Message) {
	watched := *s.watched.Load()
	s.attend(len(watched) > 0)
	maps.DeleteFunc(s.sent, func(name string, _ json.RawMessage) bool { return !slices.Contains(watched, name) })
	state := s.client.session.State()
	for _, name := range watched {
		value, err := recovering(name, func() (json.RawMessage, error) { return s.router.topics[name](s.client, state) })
		switch {
		case err != nil && !s.reported[name]:
			s.reported[name] = true
			messages = append(messages, protocol.Message{Notice: fmt.Sprintf("The editor cannot show %s: %v.", name, err)})
		case err == nil && !bytes.Equal(value, s.sent[name]):
			s.sent[name] = value
			messages = append(messages, protocol.Message{Topic: name, Value: value})
		}
	}
	return messages
}

func (s *sender) send(messages []protocol.Message) error {
	for _, message := range messages {
		encoded, err := json.Marshal(message)
		if err != nil {
			return err
		}
		ctx, cancel := context.WithTimeout(s.open, s.patience)
		err = s.conn.Write(ctx, websocket.MessageText, encoded)
		cancel()
		if err != nil {
			return err
		}
		s.spoke = time.Now()
	}
	return nil
}

// waiting takes what is in a channel that has no other reader.
func waiting[T any](channel <-chan T) (taken []T) {
	for range len(channel) {
		taken = append(taken, <-channel)
	}
	return taken
}
