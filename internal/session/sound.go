package session

import (
	"cmp"
	"path/filepath"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
)

// A soundID names what is chosen as one: a setup, or the zone of a lone patch.
type soundID struct {
	setup performance.SetupID
	zone  engine.ZoneID
}

func soundOf(z *performance.Zone) soundID {
	if z.Setup != 0 {
		return soundID{setup: z.Setup}
	}
	return soundID{zone: z.ID}
}

func zonesOfSound(p performance.Performance, id soundID) (zones []performance.Zone) {
	for i := range p.Zones {
		if soundOf(&p.Zones[i]) == id {
			zones = append(zones, p.Zones[i])
		}
	}
	return zones
}

// setupName is the name that a setup gives itself, or else that of its file.
func setupName(setup performance.Setup) string {
	return cmp.Or(setup.File.Name, setup.Origin.Factory, stem(setup.Origin.Path))
}

// sameSource reports whether two origins lead to one patch or setup, however they spell its path.
func sameSource(a, b performance.Origin) bool {
	return a.Factory == b.Factory && samePath(a.Path, b.Path)
}

func samePath(a, b string) bool { return a == b || a != "" && b != "" && absolute(a) == absolute(b) }

func absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return path
}

// adopt takes a performance that may have other zones and setups than the present one. The caller updates the host.
func (s *Session) adopt(next performance.Performance) {
	current, _ := s.performance.Zone(s.current)
	drafts := make(map[engine.ZoneID]*draft, len(next.Zones))
	onTrial := map[soundID]bool{}
	for i := range next.Zones {
		zone := &next.Zones[i]
		if drafts[zone.ID] = s.drafts[zone.ID]; drafts[zone.ID] == nil {
			drafts[zone.ID] = newDraft(*zone)
		}
		if s.onTrial[soundOf(zone)] {
			onTrial[soundOf(zone)] = true
		}
	}
	setups := make(map[performance.SetupID]*setupDraft, len(next.Setups))
	for _, setup := range next.Setups {
		if setups[setup.ID] = s.setups[setup.ID]; setups[setup.ID] == nil {
			setups[setup.ID] = &setupDraft{saved: setup.File}
		}
	}
	s.performance, s.drafts, s.setups, s.onTrial = next, drafts, setups, onTrial
	if drafts[s.current] == nil {
		s.current = successor(next, current)
	}
}

// successor returns the zone to show for one that has gone, until the engine says which plays.
func successor(p performance.Performance, gone performance.Zone) engine.ZoneID {
	for _, suits := range []func(performance.Zone) bool{
		func(z performance.Zone) bool { return gone.Setup != 0 && z.Setup == gone.Setup },
		func(z performance.Zone) bool { return len(z.Entries) > 0 && slices.Equal(z.Entries, gone.Entries) },
		func(z performance.Zone) bool { return slices.Contains(z.Entries, 0) && !gone.Home },
		func(z performance.Zone) bool { return z.Home },
	} {
		if i := slices.IndexFunc(p.Zones, suits); i >= 0 {
			return p.Zones[i].ID
		}
	}
	return 0
}

// editedSounds returns the sounds that have unsaved edits.
func (s *Session) editedSounds() map[soundID]bool {
	edited := map[soundID]bool{}
	for id, d := range s.setups {
		if d.differsFromSaved() {
			edited[soundID{setup: id}] = true
		}
	}
	for i := range s.performance.Zones {
		if zone := &s.performance.Zones[i]; s.drafts[zone.ID].edited {
			edited[soundOf(zone)] = true
		}
	}
	return edited
}

// keepingEdited returns next with the edited sounds that it has dropped, which have no place there, and says so.
func (s *Session) keepingEdited(next performance.Performance) performance.Performance {
	dropped := s.editedSounds()
	for i := range next.Zones {
		delete(dropped, soundOf(&next.Zones[i]))
	}
	var kept []*draft
	for i := range s.performance.Zones {
		if zone := &s.performance.Zones[i]; dropped[soundOf(zone)] {
			kept = append(kept, s.drafts[zone.ID])
		}
	}
	s.commit(kept...) // the engine forgets the moves of a zone that has no place
	tell := func(name string) {
		s.notifyInterested(EditNotices, "Your edits to "+name+" are kept until you quit; it is marked * among the patches.")
	}
	next.Zones, next.Setups = slices.Clip(next.Zones), slices.Clip(next.Setups)
	for i := range s.performance.Zones {
		zone := &s.performance.Zones[i]
		if dropped[soundOf(zone)] {
			next.Zones = append(next.Zones, placedAs(*zone, performance.Zone{}))
		}
		if dropped[soundID{zone: zone.ID}] {
			tell(zone.Patch.Name())
		}
	}
	for _, setup := range s.performance.Setups {
		if dropped[soundID{setup: setup.ID}] {
			next.Setups = append(next.Setups, setup)
			tell(setupName(setup))
		}
	}
	return next
}

// placedAs returns a zone in the places of another.
func placedAs(z, other performance.Zone) performance.Zone {
	z.Home, z.Channels, z.Programs, z.Entries = other.Home, other.Channels, other.Programs, other.Entries
	return z
}

// withZones returns a performance in which some zones replace those with their IDs.
func withZones(p performance.Performance, zones ...performance.Zone) performance.Performance {
	positions := make(map[engine.ZoneID]int, len(zones))
	for i := range zones {
		positions[zones[i].ID] = i
	}
	p.Zones = slices.Clone(p.Zones)
	for i := range p.Zones {
		if at, replaced := positions[p.Zones[i].ID]; replaced {
			p.Zones[i] = zones[at]
		}
	}
	return p
}

// withSetup returns a performance in which a setup replaces the one with its ID, if there is one.
func withSetup(p performance.Performance, setup performance.Setup) performance.Performance {
	p.Setups = slices.Clone(p.Setups)
	if i := slices.IndexFunc(p.Setups, func(other performance.Setup) bool { return other.ID == setup.ID }); i >= 0 {
		p.Setups[i] = setup
	} else {
		p.Setups = append(p.Setups, setup)
	}
	return p
}

// partOf returns the one channel that has a zone as a part, or 0.
func partOf(z performance.Zone) int {
	if len(z.Channels) != 1 {
		return 0
	}
	return z.Channels[0]
}
