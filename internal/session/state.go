package session

import (
	"slices"
	"sync"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/session/record"
	"github.com/sideband-synth/sideband/patch"
)

// A State is a session at one moment. Views share it, so none may change it.
type State struct {
	Zones   []Zone
	Current engine.ZoneID // the zone last played or chosen, which is among Zones
	Setups  []Setup
	SetList performance.SetList // Status.Entry says where it stands
	Profile performance.Profile
	Backing performance.Backing
	Master  performance.Master
	// Revision grows whenever anything but Status, Inputs and Recording may have changed.
	Revision int64
	// CanUndo and CanRedo say whether UndoLatest and RedoLatest have anything to do.
	CanUndo, CanRedo bool

	// SavedSetList is the set list as it was loaded or last saved, and SetListEdited says that it differs from that.
	SavedSetList  stagefile.SetList
	SetListEdited bool

	Status    host.Status // the meters, the keys and the output
	Inputs    []string    // the names of the MIDI inputs
	Recording record.Status

	hasBank  bool
	bySource func() map[source]*Zone // choosable, worked out once and only if it is asked for
}

// A Zone is a zone as it is heard: its Patch has the values that controllers have moved.
type Zone struct {
	performance.Zone
	Saved     *patch.Patch // as it was loaded or last saved
	Edited    bool         // the player has changed it since, by a command or a controller
	Revision  int64        // grows whenever Patch, Saved or Listening changes
	Listening Listening

	typed string // as its draft has it
}

// A Setup is a setup as it is played: its File has the unsaved edits, and the levels and pans that controllers have moved.
type Setup struct {
	performance.Setup
	Saved    stagefile.Setup // as it was loaded or last saved
	Edited   bool            // File differs from Saved, or one of its zones is edited
	Revision int64           // grows whenever File or Saved changes
}

// State shows every command that has returned. It never waits for one that has not.
func (s *Session) State() State {
	state := *s.published.Load()
	state.Status, state.Inputs, state.Recording = s.host.Status(), s.inputs.Names(), s.recorder.Status()
	return state
}

// publish makes the present performance the one that State returns.
func (s *Session) publish() {
	s.endListening()
	p := s.performance
	state := State{
		Zones: make([]Zone, len(p.Zones)), Current: s.current, Setups: make([]Setup, len(p.Setups)),
		SetList: p.SetList, Profile: p.Profile, Backing: p.Backing, Master: p.Master, hasBank: p.HasBank(),
	}
	s.publications++
	state.Revision = s.publications
	state.SavedSetList, state.SetListEdited = s.setList.saved, s.setList.edited
	hasEditedZone := map[performance.SetupID]bool{}
	for i, zone := range p.Zones {
		d := s.drafts[zone.ID]
		zone.Patch = d.heard
		state.Zones[i] = Zone{Zone: zone, Saved: d.saved, Edited: d.edited, Revision: d.revision, Listening: d.listening, typed: d.typed}
		if d.edited {
			hasEditedZone[zone.Setup] = true
		}
	}
	for i, setup := range p.Setups {
		d := s.setups[setup.ID]
		setup.File = d.heardFile(setup.File)
		state.Setups[i] = Setup{Setup: setup, Saved: d.saved, Edited: d.differsFromSaved() || hasEditedZone[setup.ID], Revision: d.revision}
	}
	_, state.CanUndo = s.nextTimeline(back)
	_, state.CanRedo = s.nextTimeline(forward)
	state.bySource = sync.OnceValue(state.choosable)
	s.published.Store(&state)
	s.views.wake()
	wake(s.files.stirred)
}

// Zone returns the zone that has an ID.
func (st State) Zone(id engine.ZoneID) (Zone, bool) {
	return st.find(func(z *Zone) bool { return z.ID == id })
}

// Part returns the zone that a channel, from 1 to 16, keeps whichever patch is chosen.
func (st State) Part(channel int) (Zone, bool) {
	return st.find(func(z *Zone) bool { return slices.Contains(z.Channels, channel) })
}

// HasParts reports whether any channel has a part.
func (st State) HasParts() bool {
	return slices.ContainsFunc(st.Zones, func(z Zone) bool { return isPart(z.Zone) })
}

// Setup returns the setup that has an ID.
func (st State) Setup(id performance.SetupID) (Setup, bool) {
	if i := slices.IndexFunc(st.Setups, func(setup Setup) bool { return setup.ID == id }); i >= 0 {
		return st.Setups[i], true
	}
	return Setup{}, false
}

// SetupOf returns the setup that a zone belongs to, unless it is a lone patch.
func (st State) SetupOf(zone Zone) (Setup, bool) { return st.Setup(zone.Setup) }

// ZonesOf returns a setup's zones, in the order of its file.
func (st State) ZonesOf(id performance.SetupID) (zones []Zone) {
	for i := range st.Zones {
		if id != 0 && st.Zones[i].Setup == id {
			zones = append(zones, st.Zones[i])
		}
	}
	return zones
}

// PlayingZones returns the zones of the sound that was last played or chosen. There is at least one.
func (st State) PlayingZones() []Zone {
	current, _ := st.Zone(st.Current)
	if current.Setup == 0 {
		return []Zone{current}
	}
	return st.ZonesOf(current.Setup)
}

// SoundName names the sound that a zone belongs to: its setup, or else its patch.
func (st State) SoundName(zone Zone) string {
	if setup, ok := st.SetupOf(zone); ok {
		return setupName(setup.Setup)
	}
	return zone.Patch.Name()
}

// Unsaved returns one zone for each sound that is edited: a lone patch's own, or the first of a setup's.
func (st State) Unsaved() (zones []Zone) {
	unlisted := map[performance.SetupID]bool{}
	for _, setup := range st.Setups {
		unlisted[setup.ID] = setup.Edited
	}
	for _, zone := range st.Zones {
		if zone.Setup == 0 && zone.Edited || unlisted[zone.Setup] {
			zones = append(zones, zone)
			delete(unlisted, zone.Setup)
		}
	}
	return zones
}

func (st State) find(matches func(*Zone) bool) (Zone, bool) {
	for i := range st.Zones {
		if matches(&st.Zones[i]) {
			return st.Zones[i], true
		}
	}
	return Zone{}, false
}

func isPart(z performance.Zone) bool { return len(z.Channels) > 0 }
