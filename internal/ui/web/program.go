package web

import (
	"time"

	"github.com/sideband-synth/sideband/internal/base/qr"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

// addressInterval is how often the machine's addresses are looked at, since it may join a network at any time.
const addressInterval = 3 * time.Second

// addProgram adds what belongs to the program, and not to its session.
func addProgram(r *router, l *Listener, quit func()) {
	// Quit takes its turn, so that the edits before it are kept for --resume.
	onAction(r, protocol.Quit, inTurn, func(*client, protocol.None) error { return nil })
	r.afterAnswer[string(protocol.Quit)] = quit
	onTopic(r, protocol.HostTopic, func(*client, session.State) protocol.Host { return protocol.Host{} })
	onTopic(r, protocol.UnsavedTopic, func(_ *client, state session.State) []string { return state.UnsavedNames() })
	onCostlyTopic(r, protocol.TabletLinkTopic,
		func(*client, session.State) time.Time { return time.Now().Truncate(addressInterval) },
		func(*client, session.State) protocol.TabletLink { return tabletLink(l) })
}

func tabletLink(l *Listener) protocol.TabletLink {
	link := protocol.TabletLink{Shared: l.IsShared(), URL: l.TabletURL(), Warning: NotEncrypted}
	for _, modules := range qr.Modules(link.URL) {
		row := make([]byte, len(modules))
		for i, isDark := range modules {
			row[i] = '0'
			if isDark {
				row[i] = '1'
			}
		}
		link.Modules = append(link.Modules, string(row))
	}
	return link
}
