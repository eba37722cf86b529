package web

import (
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

// addPlugin adds what the editor of a plugin has in place of the program's devices and config file.
func addPlugin(r *router, s *session.Session, warning string) {
	onTopic(r, protocol.HostTopic, func(_ *client, state session.State) protocol.Host {
		output := state.Status.Output
		return protocol.Host{IsPlugin: true, Warning: warning, RateHz: output.Rate, BufferFrames: output.BufferFrames}
	})
	files := protocol.ConfigSettings{
		Version: s.Origins().Version,
		Places:  slices.DeleteFunc(userPlaces(""), func(place protocol.UserPlace) bool { return place.Label == recordingsLabel }),
	}
	onTopic(r, protocol.ConfigTopic, func(*client, session.State) protocol.ConfigSettings { return files })
	addProfileTargets(r, engine.Record)
}
