package session

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"time"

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
	history history
	file    *watchedFile // nil unless the zone came from a file
	// fileName is what the first patch was parsed as. It names a version that has no name key.
	fileName string
	// onTrial says that the zone may be dropped once it has no place and no edits.
	onTrial bool

	stepKey string // the key that was stepped last, if the latest edit was a step
	stepAt  time.Time

	// refresh works these out from the zone's patch and the fields above.
	heard    *patch.Patch // with every move
	own      *patch.Patch // with the player's edits alone, those by controller included
	edited   bool         // own differs from saved
	revision int64
}

func newDraft(zone performance.Zone) *draft {
	p, origin := zone.Patch, zone.Origin
	return &draft{
		id: zone.ID, saved: p, heard: p, own: p,
		file: watch(origin.Path), fileName: cmp.Or(origin.Path, cmp.Or(origin.Factory, p.Name())+".toml"),
	}
}

// refresh follows a change of the zone's patch p, of its moves, or of what is saved.
func (d *draft) refresh(p *patch.Patch) {
	edits := editsAmong(d.moves)
	d.heard = withMoves(p, d.moves)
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
	d.revision++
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

// setPatch gives a zone another patch. As in the engine, each key whose value
// changes is taken back from the controller that had moved it.
func (s *Session) setPatch(d *draft, next *patch.Patch) {
	zone := s.zoneOf(d)
	if old := zone.Patch; !samePatch(old, next) {
		d.moves = slices.DeleteFunc(d.moves, func(m engine.Move) bool { return !sameValue(old, next, m.Key) })
		zone.Patch = next
		s.performance = s.performance.Replace(zone)
		s.updateHost()
	}
	d.refresh(zone.Patch)
}

// commit writes the player's moves into a zone's patch, as one step of undo.
func (s *Session) commit(d *draft) {
	if p := s.zoneOf(d).Patch; d.differsFrom(p, editsAmong(d.moves)) {
		s.remember(d, p)
		s.setPatch(d, d.own)
	}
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
