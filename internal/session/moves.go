package session

import (
	"context"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/patch"
)

// followHost takes in each status of the host until ctx ends.
func (s *Session) followHost(ctx context.Context) {
	for {
		s.catchUp()
		select {
		case <-s.reported:
		case <-ctx.Done():
			return
		}
	}
}

// catchUp reports whether the host's status was settled, and so has been taken in.
func (s *Session) catchUp() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	status, settled := s.settledStatus()
	if settled {
		if s.takeStatus(status) {
			s.publish()
		}
		s.tellOfChanges(status)
		s.followFader(status)
	}
	s.followRecordSwitch(s.host.Status().RecordPresses)
	s.views.wake()
	return settled
}

// settledStatus returns the host's status if it takes account of every command so
// far. It stays true for as long as the caller holds the lock.
func (s *Session) settledStatus() (status host.Status, ok bool) {
	if !s.toHost.idle() {
		return host.Status{}, false
	}
	status = s.host.Status()
	return status, status.Settled
}

// takeStatus reports whether the current zone or any zone's moves have changed.
func (s *Session) takeStatus(status host.Status) (changed bool) {
	if _, known := s.drafts[status.Zone]; known && status.Zone != s.current {
		s.current = status.Zone
		changed = true
	}
	moves := map[engine.ZoneID][]engine.Move{}
	for _, move := range status.Moves {
		if !isFaderMove(move) {
			moves[move.Zone] = append(moves[move.Zone], move)
		}
	}
	for i := range s.performance.Zones {
		zone := &s.performance.Zones[i]
		if d := s.drafts[zone.ID]; !slices.Equal(d.moves, moves[zone.ID]) {
			s.takeMoves(zone, d, moves[zone.ID])
			changed = true
		}
	}
	return s.takeFaders(status.Moves) || changed
}

// takeMoves replaces a zone's moves. If a program change or a reset has wiped out
// some of the player's, the version that had them is left one undo away.
func (s *Session) takeMoves(zone *performance.Zone, d *draft, moves []engine.Move) {
	p, edits := d.patch, editsAmong(moves)
	gone := slices.DeleteFunc(editsAmong(d.moves), func(old engine.Move) bool {
		return slices.ContainsFunc(edits, func(m engine.Move) bool { return m.Key == old.Key })
	})
	if d.differsFrom(p, gone) {
		s.remember(d, d.own)
		if len(zone.Entries) == 0 { // every step of a set list does it
			s.notifyInterested(EditNotices, "MIDI has reset what you had moved in "+p.Name()+"; undo on that patch brings it back.")
		}
		delete(s.onTrial, soundOf(zone)) // the moves now live only in its history
	}
	if !slices.Equal(edits, editsAmong(d.moves)) {
		d.movedAt = nextMoment()
	}
	d.moves = moves
	d.refresh(p)
}

// isEdit reports whether a move counts as an edit: the player has set a knob, and it stays there.
func isEdit(m engine.Move) bool { return m.Deliberate && m.Source != songSource }

func editsAmong(moves []engine.Move) (edits []engine.Move) {
	for _, move := range moves {
		if isEdit(move) {
			edits = append(edits, move)
		}
	}
	return edits
}

// withMoves returns p with the moved values in it, less any that it cannot take.
func withMoves(p *patch.Patch, moves []engine.Move) *patch.Patch {
	if len(moves) == 0 {
		return p
	}
	settings := make([]string, len(moves))
	for i, move := range moves {
		settings[i] = move.Setting()
	}
	if moved, err := p.With(settings...); err == nil {
		return moved
	}
	for _, setting := range settings {
		if moved, err := p.With(setting); err == nil {
			p = moved
		}
	}
	return p
}
