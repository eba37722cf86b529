package session

import (
	"errors"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/session/vary"
	"github.com/sideband-synth/sideband/patch"
)

// Vary makes a zone's patch a nearby sound, as one edit. The amount runs from 0 to 1, and a
// seed always gives the same result. It plays a few notes offline, and holds no other command up meanwhile.
func (s *Session) Vary(id engine.ZoneID, amount float64, seed uint64) error {
	if !(amount > 0 && amount <= 1) {
		return errors.New("the amount to vary by must be above 0, and at most 1")
	}
	var own *patch.Patch
	err := s.command(id, func(d *draft) error {
		own = d.own
		return nil
	})
	if err != nil {
		return err
	}
	settings := vary.Settings(own, amount, seed)
	return s.restructure(id, func(*patch.Patch) ([]string, error) { return settings, nil })
}
