package web

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

// A client is one page's connection. Its commands and its topics run on different
// goroutines, but no two of its topics are worked out at once.
type client struct {
	id int
	// ctx ends when the page has gone.
	ctx     context.Context
	session *session.Session
	view    *session.View
	shown   atomic.Pointer[protocol.Shown] // never nil
}

// dragName names one of the page's drags for the session. It is "" for a change that is no drag.
func (c *client) dragName(drag int) string {
	if drag == 0 {
		return ""
	}
	return fmt.Sprint("page ", c.id, ", drag ", drag)
}

// perClient holds a value for each page, until that page has gone. The zero value is ready.
type perClient[T any] struct {
	mu     sync.Mutex
	values map[*client]*T
}

// of returns a page's value, which is at first the zero value. The caller guards its contents.
func (p *perClient[T]) of(c *client) *T {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.values == nil {
		p.values = map[*client]*T{}
	}
	if p.values[c] == nil {
		p.values[c] = new(T)
		context.AfterFunc(c.ctx, func() {
			p.mu.Lock()
			defer p.mu.Unlock()
			delete(p.values, c)
		})
	}
	return p.values[c]
}
