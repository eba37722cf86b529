package session

import (
	"bytes"
	"cmp"
	"errors"
	"maps"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/patch"
)

// ErrNoZone is the error of a command for a zone that has left the performance.
var ErrNoZone = errors.New("that patch is no longer in use")

// A draft is what the session knows about a zone besides what the performance holds.
type draft struct {
	id      engine.ZoneID
	saved   *patch.Patch  // as it was loaded or last saved
	moves   []engine.Move // what controllers have moved away from the zone's patch
	movedAt moment        // when the player last changed them
	history history[patchVersion]
	// typed, unless it is "", is a text that the player has written since the last save. The next keeps its comments and layout.
	typed string

	// undoneSetup is the setup that the zone was the first of, until undo left it alone again, or nil.
	undoneSetup *undoneSetup

	listening Listening
	audible   audible
	// fileName is what the first patch was parsed as. It names a version that has no name key.
	fileName string

	// refresh works these out from the zone's patch and the fields above.
	patch    *patch.Patch // the zone's, as the performance has it
	heard    *patch.Patch // with every move
	own      *patch.Patch // with the player's edits alone, those by controller included
	edited   bool         // own differs from saved, or a text has been typed
	revision int64
}

func newDraft(zone performance.Zone) *draft {
	p, origin := zone.Patch, zone.Origin
	return &draft{
		id: zone.ID, saved: p, patch: p, heard: p, own: p,
		fileName: cmp.Or(origin.Path, cmp.Or(origin.Factory, p.Name())+".toml"),
	}
}

// refresh follows a change of the zone's patch p, of its moves, or of what is saved.
func (d *draft) refresh(p *patch.Patch) {
	edits := editsAmong(d.moves)
	d.patch, d.heard = p, withMoves(p, d.moves)
	d.own = d.heard
	if len(edits) < len(d.moves) {
		d.own = withMoves(p, edits)
	}
	// A move writes its key out even where it has returned to a default, so the
	// saved patch is compared with the same keys written out.
	d.edited = d.differsFrom(d.saved, edits) || !samePatch(d.own, withMoves(d.saved, edits))
	if !d.edited {
		d.own = d.saved
	}
	d.edited = d.edited || d.typed != ""
	d.listening = d.listening.within(p)
	d.revision++
}

// setSaved follows a save or a reload. The caller refreshes the draft.
func (d *draft) setSaved(p *patch.Patch) {
	d.saved, d.typed = p, ""
	d.history.endGestures()
}

// command runs one command on a zone, and shows the result to the views.
func (s *Session) command(id engine.ZoneID, run func(*draft) error) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	d, ok := s.drafts[id]
	if !ok {
		return ErrNoZone
	}
	defer s.publish()
	return run(d)
}

func (s *Session) zoneOf(d *draft) performance.Zone {
	zone, _ := s.performance.Zone(d.id)
	return zone
}

func (s *Session) draftsOf(zones []performance.Zone) []*draft {
	drafts := make([]*draft, len(zones))
	for i := range zones {
		drafts[i] = s.drafts[zones[i].ID]
	}
	return drafts
}

func (s *Session) setPatch(d *draft, next *patch.Patch) {
	s.setPatches(map[*draft]*patch.Patch{d: next})
}

// setPatches gives zones other patches, in one update of the host. As in the engine, each
// key whose value changes is taken back from the controller that had moved it.
func (s *Session) setPatches(patches map[*draft]*patch.Patch) {
	changed := false
	for d, next := range patches {
		if old := d.patch; samePatch(old, next) {
			next = old
		} else {
			d.moves = slices.DeleteFunc(d.moves, func(m engine.Move) bool { return !sameValue(old, next, m.Key) })
			changed = true
		}
		d.refresh(next)
	}
	if !changed {
		return
	}
	zones := slices.Clone(s.performance.Zones)
	for i := range zones {
		zones[i].Patch = s.drafts[zones[i].ID].patch
	}
	s.performance.Zones = zones
	s.updateHost()
}

// commit writes the player's moves into the zones' patches, as one step of undo for each.
func (s *Session) commit(drafts ...*draft) {
	patches := map[*draft]*patch.Patch{}
	for _, d := range drafts {
		if d.hasLooseMoves() {
			moved := d.marks()
			s.remember(d, d.patch)
			d.history.backdate(moved)
			patches[d] = d.own
		}
	}
	s.setPatches(patches)
}

// hasLooseMoves reports whether the player has moved a value that the zone's patch does not yet hold.
func (d *draft) hasLooseMoves() bool { return d.differsFrom(d.patch, editsAmong(d.moves)) }

// replaceSaved gives zones the patches that their files now make, and leaves what they had one undo away.
func (s *Session) replaceSaved(patches map[*draft]*patch.Patch) {
	s.commit(slices.Collect(maps.Keys(patches))...)
	for d := range patches {
		s.remember(d, d.patch)
	}
	s.takeSaved(patches)
}

// takeSaved is replaceSaved where another history has what the zones had.
func (s *Session) takeSaved(patches map[*draft]*patch.Patch) {
	for d, fresh := range patches {
		d.setSaved(fresh)
	}
	s.setPatches(patches)
}

// differsFrom reports whether any of the player's moves has left its key at another value than p has.
func (d *draft) differsFrom(p *patch.Patch, edits []engine.Move) bool {
	return slices.ContainsFunc(edits, func(m engine.Move) bool { return !sameValue(d.own, p, m.Key) })
}

func samePatch(a, b *patch.Patch) bool { return a == b || bytes.Equal(a.TOML(), b.TOML()) }

func sameValue(a, b *patch.Patch, key string) bool {
	if FieldOf(key).Kind == patch.KindText {
		return a.Text(key) == b.Text(key)
	}
	return a.Number(key) == b.Number(key)
}
