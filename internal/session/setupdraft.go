package session

import (
	"errors"
	"slices"

	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/patch"
)

// ErrNoSetup is the error of a command for a setup that has left the performance.
var ErrNoSetup = errors.New("that setup is no longer in use")

// A setupDraft is what the session knows about a setup besides what the performance holds.
type setupDraft struct {
	saved   stagefile.Setup // as it was loaded or last saved
	history history[stagefile.Setup]
	faders  faderMoves
	// undone has what can be redone in the zones that undo has taken out.
	undone map[zoneVersion][]version[patchVersion]

	// refresh works these out.
	edited   bool // the setup's file differs from saved; its zones have marks of their own
	revision int64
}

// A zoneVersion knows a zone again that has been read anew, and so has another ID.
type zoneVersion struct{ name, toml string }

// refresh follows a change of the setup's file, or of what is saved.
func (d *setupDraft) refresh(file stagefile.Setup) {
	d.edited = !file.Equal(d.saved)
	d.faders = faderMoves{} // the engine's next status has those that the change has left
	d.revision++
}

// remember makes a file what the next undo returns to.
func (d *setupDraft) remember(file stagefile.Setup) { d.history.remember(file) }

// setupCommand runs one command on a setup, and shows the result to the views.
func (s *Session) setupCommand(id performance.SetupID, run func(performance.Setup, *setupDraft) error) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	setup, ok := s.performance.Setup(id)
	if !ok {
		return ErrNoSetup
	}
	defer s.publish()
	return run(setup, s.setups[id])
}

// remakeSetup plays a setup as it has been read anew. A zone that has a counterpart there plays on,
// and keeps its edits unless its set has changed. It returns the file as it was, with the edits that are lost written in.
func (s *Session) remakeSetup(setup performance.Setup, sound performance.Sound) (before stagefile.Setup, err error) {
	return s.remakeSetupBy(s.takeSaved, setup, sound)
}

// remakeSetupBy calls renew with the patches of the zones that have another set.
func (s *Session) remakeSetupBy(renew func(map[*draft]*patch.Patch), setup performance.Setup, sound performance.Sound) (before stagefile.Setup, err error) {
	zones := s.performance.ZonesOf(setup.ID)
	renewed := map[*draft]*patch.Patch{} // the zones that have another set
	lost := map[string]performance.Origin{}
	var staying []performance.Zone
	for position, zone := range zones {
		d, i := s.drafts[zone.ID], counterpart(zones, position, sound.Zones)
		isRenewed := i >= 0 && !slices.Equal(sound.Zones[i].Origin.Settings, zone.Origin.Settings)
		if d.edited && (i < 0 || isRenewed) {
			edits, _ := settingsBetween(d.saved, d.own)
			lost[zone.Name] = withSettings(zone.Origin, slices.Concat(zone.Origin.Settings, edits))
		}
		if isRenewed {
			renewed[d] = sound.Zones[i].Patch
		}
		if i >= 0 {
			zone.Name, zone.Origin = sound.Zones[i].Name, sound.Zones[i].Origin // so that ReplaceSetup knows it again
			staying = append(staying, zone)
		}
	}
	next := withZones(s.performance, staying...).ReplaceSetup(setup.ID, sound)
	if err := next.Validate(); err != nil {
		return before, err
	}
	before, _ = writtenOut(setup, zones, lost)
	s.adopt(next)
	s.setups[setup.ID].refresh(sound.Setup)
	renew(renewed)
	s.updateHost()
	return before, nil
}

func (s *Session) draftsByName(id performance.SetupID) map[string]*draft {
	drafts := map[string]*draft{}
	for _, zone := range s.performance.ZonesOf(id) {
		drafts[zone.Name] = s.drafts[zone.ID]
	}
	return drafts
}

// carryRedo keeps what can be redone in a zone while undo has taken the zone out of its setup. It comes before the history travels.
func (s *Session) carryRedo(d *setupDraft, way direction, before, after map[string]*draft) {
	if len(d.history.future) == 0 || d.undone == nil {
		d.undone = map[zoneVersion][]version[patchVersion]{}
	}
	if way == back {
		for name, zone := range before {
			if s.drafts[zone.id] == nil {
				d.undone[zoneVersion{name, string(zone.patch.TOML())}] = zone.history.future
			}
		}
		return
	}
	for name, zone := range after {
		key := zoneVersion{name, string(zone.patch.TOML())}
		if future, ok := d.undone[key]; ok && zone != before[name] && zone.history.editedAt == 0 {
			zone.history.future = future
			delete(d.undone, key)
			s.countUndoBytes(bytesOf(future))
		}
	}
}

func withSettings(origin performance.Origin, settings []string) performance.Origin {
	origin.Settings = settings
	return origin
}
