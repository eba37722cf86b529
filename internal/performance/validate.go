package performance

import (
	"fmt"

	"github.com/sideband-synth/sideband/engine"
)

// The ranges of the master settings, for flags and views.
const (
	MaxVoices    = 8192
	MaxGainDB    = 120 // either way
	MaxTranspose = 127 // semitones, either way
)

// VelocityCurves names the values of Master.VelocityCurve. The first is the default.
func VelocityCurves() []string { return []string{"linear", "soft", "hard", "fixed"} }

// Validate returns what the engine would refuse, now or once a zone is given a place. It compiles nothing.
func (p Performance) Validate() error {
	taken := make(map[engine.ZoneID]bool, len(p.Zones))
	for _, z := range p.Zones {
		if taken[z.ID] {
			return fmt.Errorf("two zones have the ID %d", z.ID)
		}
		taken[z.ID] = true
		if z.HasPlace() {
			continue
		}
		z.Home = true
		if err := (engine.Config{Zones: []engine.Zone{z.Zone}}).Validate(); err != nil {
			return err
		}
	}
	return p.Config().Validate()
}
