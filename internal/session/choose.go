package session

import (
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
)

// Choose gives an item's sound to every channel that is not a part, and returns its first zone. That
// leaves the set list until its next step, unless the item stands for an entry's own sound, which goes to that entry.
// A sound that was only tried leaves the performance, and one that has unsaved edits stays without a place.
func (s *Session) Choose(item Item) (engine.ZoneID, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	id, err := s.zoneFor(item)
	if err != nil {
		return 0, err
	}
	s.playZone(id)
	return id, nil
}

// playZone is Choose for a sound that the performance has.
func (s *Session) playZone(id engine.ZoneID) {
	// The engine forgets a zone's moves when it loses its place or is chosen again.
	var moved []*draft
	for i := range s.performance.Zones {
		if zone := &s.performance.Zones[i]; len(s.drafts[zone.ID].moves) > 0 && !isPart(*zone) {
			moved = append(moved, s.drafts[zone.ID])
		}
	}
	s.commit(moved...)
	if current, _ := s.performance.Zone(s.current); !isPart(current) {
		s.current = id
	}
	if zone, _ := s.performance.Zone(id); len(zone.Entries) > 0 {
		s.sendAfterUpdate(engine.ChooseEntry(zone.Entries[0]))
	} else {
		s.performance = s.performance.WithHome(id)
		s.dropTried()
		s.updateHost()
		s.toHost.add(s.host.ForgetPrograms)
	}
	s.publish()
}

// zoneFor returns an item's first zone. It adds the item's sound if the performance lacks it.
func (s *Session) zoneFor(item Item) (engine.ZoneID, error) {
	if zone, ok := s.published.Load().ZoneOf(item); ok {
		return zone.ID, nil
	}
	if item.zone != 0 {
		return 0, ErrNoZone
	}
	sound, err := item.sound()
	if err != nil {
		return 0, err
	}
	return s.addOnTrial(sound)
}

// addOnTrial adds a sound that has no place yet, and returns its first zone.
func (s *Session) addOnTrial(sound performance.Sound) (engine.ZoneID, error) {
	next, ids := s.performance.AddSound(sound)
	if sound.IsSetup() { // which may name one input too many
		if err := next.WithHome(ids[0]).Validate(); err != nil {
			return 0, err
		}
	}
	s.adopt(next)
	zone, _ := next.Zone(ids[0])
	s.onTrial[soundOf(&zone)] = true
	s.files.doubt(pathsOf(sound)...) // they may have changed since the item was read
	return zone.ID, nil
}

func pathsOf(sound performance.Sound) []string {
	paths := append([]string{sound.Origin.Path}, sound.Nested...)
	for _, zone := range sound.Zones {
		paths = append(paths, zone.Origin.Path)
	}
	return paths
}

func (s *Session) dropTried() {
	var tried []*performance.Zone
	for i := range s.performance.Zones {
		if zone := &s.performance.Zones[i]; !zone.HasPlace() && s.onTrial[soundOf(zone)] {
			tried = append(tried, zone)
		}
	}
	if len(tried) == 0 {
		return
	}
	next, edited := s.performance, s.editedSounds()
	for _, zone := range tried {
		if !edited[soundOf(zone)] {
			next = next.Remove(zone.ID)
		}
	}
	s.adopt(next)
}
