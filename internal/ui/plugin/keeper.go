package plugin

import (
	"context"
	"sync"
	"time"

	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/session/recall"
)

const (
	// keepInterval is the most that is lost if this process is killed.
	keepInterval = 250 * time.Millisecond
	// savePatience is how long a save waits for an engine that does not report.
	savePatience = time.Second
)

// A keeper gives the plugin each new state, so that it has one to save, and to
// start again from, whatever becomes of this process. Any goroutine may call its methods.
type keeper struct {
	session *session.Session
	link    *link
	// isIdle leaves the plugin with the state that it has.
	isIdle bool

	mu     sync.Mutex
	writer recall.ProjectWriter
	sent   stateVersion
}

// A stateVersion differs wherever two states of a session do.
type stateVersion struct {
	revision int64
	snapshot string
}

func (k *keeper) follow(ctx context.Context) {
	view := k.session.Subscribe(0)
	defer view.Close()
	for {
		k.send()
		time.Sleep(keepInterval)
		select {
		case <-view.Changed():
		case <-ctx.Done():
			return
		}
	}
}

func (k *keeper) send() { k.sendIfNew(k.session.Project) }

// sendFresh includes what the DAW's last block has changed.
func (k *keeper) sendFresh() {
	k.sendIfNew(func() (recall.State, bool) { return k.session.FreshProject(savePatience), true })
}

func (k *keeper) sendIfNew(read func() (project recall.State, settled bool)) {
	k.mu.Lock()
	defer k.mu.Unlock()
	revision := k.session.State().Revision // first, so that it is never newer than the project
	project, settled := read()
	version := stateVersion{revision, string(project.Snapshot)}
	if k.isIdle || !settled || version == k.sent && revision == k.session.State().Revision {
		return
	}
	k.sent = version
	text, err := k.writer.Write(project)
	if err != nil {
		k.session.Notify("The project keeps the sound as it was before this change: " + err.Error() + ".")
		return
	}
	k.link.send(state, text)
}
