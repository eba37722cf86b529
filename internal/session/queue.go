package session

import (
	"context"
	"sync"
	"time"
)

// A queue makes calls in order, on a goroutine of its own. It stands between the
// commands and the host, which may have to wait for the audio process.
type queue struct {
	added chan struct{}

	mu    sync.Mutex
	calls []func() // the first stays here until it has returned
}

func newQueue() *queue { return &queue{added: make(chan struct{}, 1)} }

// add never waits.
func (q *queue) add(call func()) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.calls = append(q.calls, call)
	wake(q.added)
}

// next returns the call that is being made or is due, or nil if all have returned.
func (q *queue) next() func() {
	q.mu.Lock()
	defer q.mu.Unlock()
	if len(q.calls) == 0 {
		return nil
	}
	return q.calls[0]
}

func (q *queue) dropFirst() {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.calls[0] = nil // which frees what it holds
	q.calls = q.calls[1:]
}

func (q *queue) idle() bool { return q.next() == nil }

// run makes the calls until ctx ends, and signals on emptied whenever it has made them all.
func (q *queue) run(ctx context.Context, emptied chan<- struct{}) {
	for {
		select {
		case <-q.added:
		case <-ctx.Done():
			return
		}
		for call := q.next(); call != nil; call = q.next() {
			call()
			q.dropFirst()
		}
		wake(emptied)
	}
}

// Paced runs a command, lets it reach the host, and rests for as long as its edits have cost. No command waits by
// itself, so whatever can send them without limit should use this. A flood then holds up only its own sender.
func (s *Session) Paced(run func()) {
	const patience = 100 * time.Millisecond // keeps the sender going, slowly, while the audio process is stuck
	before := s.host.Pace()
	run()
	select {
	case <-s.delivered():
	case <-time.After(patience):
	}
	time.Sleep(s.host.Pace().RestSince(before, time.Now()))
}

// delivered returns a channel that is closed once the host has taken every command so far. After Close it may never be.
func (s *Session) delivered() <-chan struct{} {
	delivered := make(chan struct{})
	if s.toHost.idle() {
		close(delivered)
	} else {
		s.toHost.add(func() { close(delivered) })
	}
	return delivered
}
