package session

import (
	"cmp"
	"fmt"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// AddZone layers a sound, named as on the command line, over the setup that a zone belongs to, and
// returns the new zone. A lone patch first becomes a setup, which has no file until it is saved. It waits for the disk.
func (s *Session) AddZone(id engine.ZoneID, patchName string) (engine.ZoneID, error) {
	return s.addZone(id, patchName, func([]stagefile.Zone, stagefile.Zone) ([2]int, error) { return [2]int{0, midi.Keys - 1}, nil })
}

func (s *Session) addZone(id engine.ZoneID, patchName string, place placing) (engine.ZoneID, error) {
	s.disk.Lock()
	defer s.disk.Unlock()
	state := s.published.Load()
	zone, ok := state.Zone(id)
	if !ok {
		return 0, ErrNoZone
	}
	setup, inSetup := state.SetupOf(zone)
	if !inSetup {
		var err error
		if setup.Setup, err = setupOfOne(zone); err != nil {
			return 0, err
		}
	}
	file, name, err := withZoneOf(setup.Setup, patchName)
	if err != nil {
		return 0, err
	}
	from, err := writtenZone(file, cmp.Or(zone.Name, file.Zones[0].Name))
	if err != nil {
		return 0, err
	}
	last := len(file.Zones) - 1
	if file.Zones[last].Keys, err = place(file.Zones[:last], from); err != nil {
		return 0, err
	}
	sound, err := performance.ResolveSetup(file, setup.Origin)
	if err != nil {
		return 0, err
	}
	if inSetup {
		err = s.takeEditedSetup(setup.ID, gesture{}, sound, nil)
	} else {
		setup.File.Name = sound.Zones[0].Patch.Name() + " and " + sound.Zones[1].Patch.Name()
		sound.Setup.Name = setup.File.Name
		err = s.startSetup(id, setup.Setup, sound, func(d *setupDraft) { d.remember(setup.File) })
	}
	for _, added := range s.published.Load().ZonesOf(setup.ID) {
		if err == nil && added.WrittenName() == name {
			return added.ID, nil
		}
	}
	return 0, err
}

// withZoneOf returns a setup's file with one more zone, and that zone's name.
func withZoneOf(setup performance.Setup, patchName string) (file stagefile.Setup, name string, err error) {
	reference, err := findReference(patchName, setup.Origin.Path)
	if err != nil {
		return file, "", err
	}
	name = unusedZoneName(setup.File.Zones, stem(reference))
	file, err = withZonePatch(setup.File, name, reference)
	return file, name, err
}

// findReference is referenceTo for a sound that is named as on the command line.
func findReference(sound, file string) (string, error) {
	entry, err := library.Find(sound)
	if err != nil {
		return "", err
	}
	return referenceTo(performance.OriginOf(entry), file), nil
}

// withZonePatch adds the zone if the file lacks it.
func withZonePatch(file stagefile.Setup, name, reference string) (stagefile.Setup, error) {
	return file.With(fmt.Sprintf("zone.%s.patch=%v", name, syntax.StringOf(reference)))
}
