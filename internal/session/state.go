package session

import (
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/session/record"
	"github.com/sideband-synth/sideband/patch"
)

// A State is a session at one moment. Views share it, so none may change it.
type State struct {
	Zones   []Zone
	Current engine.ZoneID // the zone last played or chosen, which is among Zones
	Master  performance.Master

	Status    host.Status // the meters, the keys and the output
	Inputs    []string    // the names of the MIDI inputs
	Recording record.Status
}

// A Zone is a zone as it is heard: its Patch has the values that controllers have moved.
type Zone struct {
	performance.Zone
	Saved    *patch.Patch // as it was loaded or last saved
	Edited   bool         // the player has changed it since, by a command or a controller
	Revision int64        // grows whenever Patch or Saved changes
}

// published is the part of a State that the session's lock guards.
type published struct {
	zones   []Zone
	current engine.ZoneID
	master  performance.Master
}

// State shows every command that has returned. It never waits for one that has not.
func (s *Session) State() State {
	latest := s.published.Load()
	return State{
		Zones: latest.zones, Current: latest.current, Master: latest.master,
		Status: s.host.Status(), Inputs: s.inputs.Names(), Recording: s.recorder.Status(),
	}
}

// publish makes the present performance the one that State returns.
func (s *Session) publish() {
	zones := make([]Zone, len(s.performance.Zones))
	for i, zone := range s.performance.Zones {
		d := s.drafts[zone.ID]
		zone.Patch = d.heard
		zones[i] = Zone{Zone: zone, Saved: d.saved, Edited: d.edited, Revision: d.revision}
	}
	s.published.Store(&published{zones, s.current, s.performance.Master})
	s.views.wake()
}

// Zone returns the zone that has an ID.
func (st State) Zone(id engine.ZoneID) (Zone, bool) {
	return st.find(func(z Zone) bool { return z.ID == id })
}

// Part returns the zone that a channel, from 1 to 16, keeps whichever patch is chosen.
func (st State) Part(channel int) (Zone, bool) {
	return st.find(func(z Zone) bool { return slices.Contains(z.Channels, channel) })
}

// HasParts reports whether any channel has a part.
func (st State) HasParts() bool {
	return slices.ContainsFunc(st.Zones, func(z Zone) bool { return isPart(z.Zone) })
}

// Unsaved returns the zones that are edited.
func (st State) Unsaved() (zones []Zone) {
	for _, zone := range st.Zones {
		if zone.Edited {
			zones = append(zones, zone)
		}
	}
	return zones
}

func (st State) find(matches func(Zone) bool) (Zone, bool) {
	if i := slices.IndexFunc(st.Zones, matches); i >= 0 {
		return st.Zones[i], true
	}
	return Zone{}, false
}

func isPart(z performance.Zone) bool { return len(z.Channels) > 0 }
