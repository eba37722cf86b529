package session

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// The commands in this file may read a setup's patches again, so they wait for the disk. They hold
// the disk lock throughout, which keeps every other change of a setup's File out.

// EditSetup changes a setup by settings, as stagefile.Setup's With takes them. They
// are one step of undo. It waits for the disk.
func (s *Session) EditSetup(id performance.SetupID, settings ...string) error {
	return s.editSetup(id, gesture{}, func(file stagefile.Setup) (stagefile.Setup, error) { return file.With(settings...) })
}

// StepZone moves one of stagefile.ZoneKeys some steps up or down, in a zone of a setup's file. An end
// of a range is stepped as "keys.low" or "keys.high", and so are the velocities'. It waits for the disk.
func (s *Session) StepZone(id performance.SetupID, zoneName, key string, steps int) error {
	return s.editSetup(id, s.stepping(zoneName+"."+key), func(file stagefile.Setup) (stagefile.Setup, error) {
		zone, err := writtenZone(file, zoneName)
		if err != nil {
			return file, err
		}
		setting, ok := steppedZoneKey(zone, key, steps)
		if !ok {
			return file, ErrNoSteps
		}
		return file.With("zone." + zone.Name + "." + setting)
	})
}

// SetZoneSound gives a zone of a setup's file another sound, named as on the command line. It waits for the disk.
func (s *Session) SetZoneSound(id performance.SetupID, zoneName, sound string) error {
	return s.editSetup(id, gesture{}, func(file stagefile.Setup) (stagefile.Setup, error) {
		setup, _ := s.published.Load().Setup(id)
		reference, err := findReference(sound, setup.Origin.Path)
		if err != nil {
			return file, err
		}
		return withZonePatch(file, zoneName, reference)
	})
}

// ReplaceZoneSound is SetZoneSound that also drops the zone's set, which was made for the old sound.
// A zone that was named after that one is named after the new.
func (s *Session) ReplaceZoneSound(id performance.SetupID, zoneName, sound string) error {
	return s.editSetup(id, gesture{}, func(file stagefile.Setup) (stagefile.Setup, error) {
		setup, _ := s.published.Load().Setup(id)
		zone, err := writtenZone(file, zoneName)
		if err != nil {
			return file, err
		}
		reference, err := findReference(sound, setup.Origin.Path)
		if err != nil || reference == zone.Patch.Name {
			return file, err
		}
		if file, err = withZonePatch(file, zone.Name, reference); err != nil {
			return file, err
		}
		file, err = file.With("zone." + zone.Name + ".set=")
		if zone.Name == unusedZoneName(nil, stem(zone.Patch.Name)) {
			file = withZoneRenamed(file, zone.Name, unusedZoneName(file.Zones, stem(reference)))
		}
		return file, err
	})
}

// RemoveZone takes a zone out of a setup's file. It waits for the disk.
func (s *Session) RemoveZone(id performance.SetupID, zoneName string) error {
	return s.editSetup(id, gesture{}, func(file stagefile.Setup) (stagefile.Setup, error) {
		zone, err := writtenZone(file, zoneName)
		switch {
		case err != nil:
			return file, err
		case len(file.Zones) == 1:
			return file, errors.New("a setup needs one zone; add another before you remove this one")
		}
		return file.With("zone." + zone.Name + "=")
	})
}

// UndoSetup takes back a setup's last edit or reload, with the edits of any zone that went then. Before its first
// is the lone patch that it grew from, if it has never been saved. It waits for the disk.
func (s *Session) UndoSetup(id performance.SetupID) error { return s.travelSetup(id, back) }

func (s *Session) travelSetup(id performance.SetupID, way direction) error {
	s.disk.Lock()
	defer s.disk.Unlock()
	if err := s.commitFaders(id); err != nil {
		return err
	}
	var other stagefile.Setup
	var origin performance.Origin
	err := s.setupCommand(id, func(setup performance.Setup, d *setupDraft) error {
		file, ok := d.history.peek(way)
		if !ok {
			return way.errNothing()
		}
		other, origin = file, setup.Origin
		return nil
	})
	if err != nil {
		return err
	}
	sound, unread := performance.ResolveSetup(other, origin)
	return s.setupCommand(id, func(setup performance.Setup, d *setupDraft) error {
		if unread != nil {
			return d.history.passOver(way, unread)
		}
		before := s.draftsByName(id)
		present, err := s.remakeSetup(setup, sound)
		if err != nil {
			return d.history.passOver(way, err)
		}
		s.carryRedo(d, way, before, s.draftsByName(id))
		d.history.travel(way, present)
		if len(d.history.past) == 0 {
			s.endSetup(id)
		}
		return nil
	})
}

// editSetup plays another version of a setup's file. change may be called again, for another version.
func (s *Session) editSetup(id performance.SetupID, g gesture, change func(stagefile.Setup) (stagefile.Setup, error)) error {
	s.disk.Lock()
	defer s.disk.Unlock()
	if err := s.commitFaders(id); err != nil {
		return err
	}
	setup, ok := s.published.Load().Setup(id)
	if !ok {
		return ErrNoSetup
	}
	file, err := change(setup.File)
	if err != nil || file.Equal(setup.File) {
		return err
	}
	replay := func(later stagefile.Setup) stagefile.Setup {
		if changed, err := change(later); err == nil {
			return changed
		}
		return later
	}
	return s.playSetupFile(setup.Setup, file, g, replay)
}

// playSetupFile is an edit that takes a setup to another version of its file. replay is as history.record takes it.
func (s *Session) playSetupFile(setup performance.Setup, file stagefile.Setup, g gesture, replay func(stagefile.Setup) stagefile.Setup) error {
	record := func(d *setupDraft) {
		d.history.record(g, setup.File, replay)
		d.history.dropRoundTrip(g, file.Equal)
	}
	if s.adjustSetup(setup.ID, file, record) {
		return nil
	}
	sound, err := performance.ResolveSetup(file, setup.Origin)
	if err != nil {
		return err
	}
	return s.takeEditedSetup(setup.ID, g, sound, replay)
}

// adjustSetup plays a version of a setup's file for which nothing need be read, as in a drag, and then calls done. It is false for any other.
func (s *Session) adjustSetup(id performance.SetupID, file stagefile.Setup, done func(*setupDraft)) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	next, ok := s.performance.WithAdjustedSetup(id, file)
	if ok {
		s.performance = next
		s.setups[id].refresh(file)
		done(s.setups[id])
		s.updateHost()
		s.publish()
	}
	return ok
}

func (s *Session) takeEditedSetup(id performance.SetupID, g gesture, sound performance.Sound, replay func(stagefile.Setup) stagefile.Setup) error {
	return s.setupCommand(id, func(setup performance.Setup, d *setupDraft) error {
		before, err := s.remakeSetup(setup, sound)
		if err != nil {
			return err
		}
		d.history.record(g, before, replay)
		d.history.dropRoundTrip(g, sound.Setup.Equal)
		return nil
	})
}

// writtenZone finds a zone of a file. For a zone of a setup within it, that is the one which names that setup.
func writtenZone(file stagefile.Setup, name string) (stagefile.Zone, error) {
	i := slices.IndexFunc(file.Zones, func(z stagefile.Zone) bool { return strings.EqualFold(z.Name, outerName(name)) })
	if i < 0 {
		return stagefile.Zone{}, fmt.Errorf("the setup has no zone named %q", name)
	}
	return file.Zones[i], nil
}

// WrittenName is a zone's name in its setup's file. The zones of a setup within that share one.
func (z Zone) WrittenName() string { return outerName(z.Name) }

func outerName(zoneName string) string {
	outer, _, _ := strings.Cut(zoneName, ".")
	return outer
}

// steppedZoneKey returns a setting for a zone's key some steps up or down, unless it can only be typed.
func steppedZoneKey(zone stagefile.Zone, dotted string, steps int) (setting string, ok bool) {
	key, end, _ := strings.Cut(dotted, ".")
	keys := stagefile.ZoneKeys()
	i := slices.IndexFunc(keys, func(p param.Param) bool { return p.Key == key })
	if i < 0 {
		return "", false
	}
	declared := keys[i]
	if span, isRange := map[string][2]int{"keys": zone.Keys, "velocities": zone.Velocities}[key]; isRange {
		switch end {
		case "low":
			span[0] = min(max(span[0]+steps, int(declared.Min)), span[1])
		case "high":
			span[1] = min(max(span[1]+steps, span[0]), int(declared.Max))
		default:
			return "", false
		}
		return fmt.Sprintf("%s=[%d, %d]", key, span[0], span[1]), true
	}
	switch declared.Kind {
	case param.KindSwitch:
		return fmt.Sprint(key, "=", zone.Text(key) != "true"), true
	case param.KindNumber, param.KindInteger:
		return key + "=" + formatNumber(declared.Stepped(NumberOfText(declared, zone.Text(key)), steps)), true
	}
	return "", false
}
