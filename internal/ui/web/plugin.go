package web

import (
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

// addPlugin adds what only the editor of a plugin has.
func addPlugin(r *router, warning string) {
	onTopic(r, protocol.HostTopic, func(_ *client, state session.State) protocol.Host {
		output := state.Status.Output
		return protocol.Host{IsPlugin: true, Warning: warning, RateHz: output.Rate, BufferFrames: output.BufferFrames}
	})
}
