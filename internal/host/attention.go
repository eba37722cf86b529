package host

import (
	"context"
	"io"
	"sync"
)

// Attention counts those who need even a silence reported in full: a recording, or a view with moving parts.
// While there are none, a silent engine rests. Any goroutine may use it, and the zero value has nobody.
type Attention struct {
	mu      sync.Mutex
	holders int
	changed chan struct{} // closed at the next change; nil if nobody waits for that
}

// Hold never waits. Calls of release after the first do nothing.
func (a *Attention) Hold() (release func()) {
	a.add(1)
	return sync.OnceFunc(func() { a.add(-1) })
}

func (a *Attention) add(holders int) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.holders += holders
	if a.changed != nil {
		close(a.changed)
		a.changed = nil
	}
}

// IsHeld reports whether there is any holder.
func (a *Attention) IsHeld() bool {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.holders > 0
}

func (a *Attention) nextChange() <-chan struct{} {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.changed == nil {
		a.changed = make(chan struct{})
	}
	return a.changed
}

// tell keeps a child informed until ctx ends or the pipe closes. This is no part
// of the journal, since each child needs only the latest word, and needs it ahead of any edit.
func (a *Attention) tell(ctx context.Context, child io.Writer) {
	for {
		changed, what := a.nextChange(), allowRest
		if a.IsHeld() {
			what = forbidRest
		}
		if _, err := child.Write(appendCommand(nil, what, nil)); err != nil {
			return
		}
		select {
		case <-changed:
		case <-ctx.Done():
			return
		}
	}
}
