package session

import (
	"errors"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/patch"
)

const (
	maxUndoSteps = 500     // for each zone and each setup
	maxUndoBytes = 4 << 20 // for all zones together; a version of the drum kit takes about 23 kB
)

// ErrNothingToUndo is the error for a zone or a setup that has no earlier version.
var ErrNothingToUndo = errors.New("nothing to undo")

// A history is a zone's earlier versions, oldest first. They are kept as text,
// which is many times smaller than a parsed patch.
type history struct {
	versions []string
	bytes    int
}

func (h *history) push(version string) {
	h.versions = append(h.versions, version)
	h.bytes += len(version)
}

func (h *history) remove(i int) (version string) {
	version = h.versions[i]
	h.versions = slices.Delete(h.versions, i, i+1)
	h.bytes -= len(version)
	return version
}

// remember makes p what the next undo of a zone returns to.
func (s *Session) remember(d *draft, p *patch.Patch) {
	d.gesture = gesture{}
	version := string(p.TOML())
	d.history.push(version)
	if len(d.history.versions) > maxUndoSteps {
		d.history.remove(0)
	}
	s.undoBytes += len(version)
	if s.undoBytes > maxUndoBytes {
		s.trimHistories()
	}
}

// trimHistories forgets the oldest versions of the largest histories, until all fit in maxUndoBytes.
func (s *Session) trimHistories() {
	for {
		total, largest := 0, &history{}
		for _, d := range s.drafts {
			total += d.history.bytes
			if d.history.bytes > largest.bytes {
				largest = &d.history
			}
		}
		if total <= maxUndoBytes {
			s.undoBytes = total
			return
		}
		largest.remove(0)
	}
}

// Undo takes back what controllers have moved in a zone or, if they have moved nothing, its last edit.
func (s *Session) Undo(id engine.ZoneID) error {
	return s.command(id, func(d *draft) error {
		s.commit(d)
		if len(d.history.versions) == 0 {
			return ErrNothingToUndo
		}
		version := d.history.remove(len(d.history.versions) - 1)
		earlier, err := patch.Parse(d.fileName, []byte(version))
		if err != nil {
			return err
		}
		d.gesture = gesture{}
		s.setPatch(d, earlier)
		return nil
	})
}
