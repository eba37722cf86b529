package session

import "github.com/sideband-synth/sideband/engine"

// Redo makes again what [Session.Undo] took back in a zone, unless the zone has been edited since.
func (s *Session) Redo(id engine.ZoneID) error { return s.travelZone(id, forward) }

// RedoSetupOf makes again what [Session.UndoSetup] took back in a zone's setup, or that setup itself. It waits for the disk.
func (s *Session) RedoSetupOf(id engine.ZoneID) error {
	if zone, _ := s.published.Load().Zone(id); zone.Setup != 0 {
		return s.travelSetup(zone.Setup, forward)
	}
	return s.restartSetup(id)
}
