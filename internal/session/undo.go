package session

import (
	"errors"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/patch"
)

// maxUndoBytes is for all zones together. A version of the drum kit takes about 23 kB.
const maxUndoBytes = 4 << 20

// The errors for a history that has no version in a direction.
var (
	ErrNothingToUndo = errors.New("nothing to undo")
	ErrNothingToRedo = errors.New("nothing to redo")
)

func (way direction) errNothing() error {
	if way == back {
		return ErrNothingToUndo
	}
	return ErrNothingToRedo
}

// A patchVersion is a zone's patch as text, which is many times smaller than a parsed one, and what had been typed by then.
type patchVersion struct{ toml, typed string }

func (v patchVersion) bytes() int { return len(v.toml) + len(v.typed) }

func (d *draft) versionOf(p *patch.Patch) patchVersion {
	return patchVersion{string(p.TOML()), d.typed}
}

// remember makes p what the next undo of a zone returns to.
func (s *Session) remember(d *draft, p *patch.Patch) { s.record(d, gesture{}, p, nil) }

// record follows an edit of a zone by some settings.
func (s *Session) record(d *draft, g gesture, before *patch.Patch, settings []string) {
	var left patchVersion
	if _, goesOn := d.history.startOf(g); !goesOn {
		left = d.versionOf(before)
		s.dragStart = parsedVersion{d.id, left.toml, before}
	}
	d.history.record(g, left, func(later patchVersion) patchVersion {
		p, err := patch.Parse(d.fileName, []byte(later.toml))
		if err == nil {
			p, err = p.With(settings...)
		}
		if err != nil {
			return later
		}
		return patchVersion{string(p.TOML()), later.typed}
	})
	s.countUndoBytes(left.bytes())
}

// endRoundTrip returns the edited patch or, if a drag's settings have put every value back, the one that the
// drag began with, and forgets that step. The two differ where the settings have written out a default.
func (s *Session) endRoundTrip(d *draft, g gesture, edited *patch.Patch, settings []string) *patch.Patch {
	var start *patch.Patch
	differs := func(setting string) bool {
		key, _, _ := strings.Cut(setting, "=")
		return start.Text(key) != edited.Text(key) || edited.Text(key) == ""
	}
	isPresent := func(v patchVersion) bool {
		var err error
		if start, err = s.parseDragStart(d, v); err != nil || slices.ContainsFunc(settings, differs) {
			return false
		}
		written, err := start.With(settings...)
		return err == nil && samePatch(written, edited)
	}
	if d.history.dropRoundTrip(g, isPresent) {
		return start
	}
	return edited
}

// A parsedVersion is a zone's patch beside its text.
type parsedVersion struct {
	zone  engine.ZoneID
	toml  string
	patch *patch.Patch
}

// parseDragStart has nothing to parse unless drags cross. Every step of a drag calls it, and a drum kit would take milliseconds.
func (s *Session) parseDragStart(d *draft, v patchVersion) (*patch.Patch, error) {
	if s.dragStart.zone != d.id || s.dragStart.toml != v.toml {
		p, err := patch.Parse(d.fileName, []byte(v.toml))
		if err != nil {
			return nil, err
		}
		s.dragStart = parsedVersion{d.id, v.toml, p}
	}
	return s.dragStart.patch, nil
}

// countUndoBytes forgets the oldest versions of the largest histories, once all do not fit in maxUndoBytes.
func (s *Session) countUndoBytes(added int) {
	s.undoBytes += added
	for s.undoBytes > maxUndoBytes {
		total, most := 0, 0
		var largest *[]version[patchVersion]
		for _, d := range s.drafts {
			for _, versions := range []*[]version[patchVersion]{&d.history.past, &d.history.future} {
				bytes := bytesOf(*versions)
				total += bytes
				if bytes > most {
					most, largest = bytes, versions
				}
			}
		}
		s.undoBytes = total
		if total > maxUndoBytes {
			*largest = slices.Delete(*largest, 0, 1)
		}
	}
}

func bytesOf(versions []version[patchVersion]) (bytes int) {
	for _, v := range versions {
		bytes += v.value.bytes()
	}
	return bytes
}

// Undo takes back what controllers have moved in a zone or, if they have moved nothing, its last edit.
func (s *Session) Undo(id engine.ZoneID) error { return s.travelZone(id, back) }

func (s *Session) travelZone(id engine.ZoneID, way direction) error {
	return s.command(id, func(d *draft) error {
		s.commit(d)
		next, ok := d.history.peek(way)
		if !ok {
			return way.errNothing()
		}
		other, err := patch.Parse(d.fileName, []byte(next.toml))
		if err != nil {
			return err
		}
		present := d.versionOf(d.patch)
		d.history.travel(way, present)
		s.countUndoBytes(present.bytes())
		d.typed = next.typed
		s.setPatch(d, other)
		return nil
	})
}

// marks count what controllers have moved as an edit, which it becomes at the next commit.
func (d *draft) marks() marks {
	m := d.history.marks()
	if d.hasLooseMoves() {
		m.undo, m.redo, m.edited = max(m.undo, d.movedAt), 0, max(m.edited, d.movedAt)
	}
	return m
}
