package session

import (
	"math"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
)

// BackingLevel is that of the backing songs in dB, with what a controller has done to it.
func (s *Session) BackingLevel() float64 {
	return s.published.Load().Backing.GainDB + s.Settings().BackingFaderDB
}

// SetBackingLevel is SetBackingGain for the level that is heard. It works a controller's fader as the master volume does.
func (s *Session) SetBackingLevel(db float64) {
	if math.IsNaN(db) {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	before := s.Settings().BackingFaderDB
	gainDB, faderDB := splitLevel(db, s.performance.Backing.GainDB, before)
	s.performance.Backing.GainDB = min(max(gainDB, -performance.MaxGainDB), performance.MaxGainDB)
	s.settings.change(func(now *Settings) { now.BackingFaderDB = faderDB })
	s.updateHost()
	if faderDB != before {
		s.toHost.add(func() { s.host.SetFader(engine.BackingGain, faderDB) })
	}
	s.publish()
}
