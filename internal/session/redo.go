package session

import (
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
)

// Redo makes again what [Session.Undo] took back in a zone, unless the zone has been edited since.
func (s *Session) Redo(id engine.ZoneID) error { return s.travelZone(id, forward) }

// RedoSetup makes again what [Session.UndoSetup] took back. It waits for the disk.
func (s *Session) RedoSetup(id performance.SetupID) error { return s.travelSetup(id, forward) }
