package performance

import (
	"errors"
	"fmt"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// The ranges of the master settings, for flags and views.
const (
	MaxVoices    = 8192
	MaxGainDB    = 120 // either way
	MaxTranspose = 127 // semitones, either way
)

// Validate returns what the engine would refuse, now or once a zone is given a place. It compiles nothing.
func (p Performance) Validate() error {
	if err := errors.Join(p.checkLinks(), p.Inputs().check(), p.checkSongs()); err != nil {
		return err
	}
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

// checkLinks finds zones that belong to a setup or an entry that is not there.
func (p Performance) checkLinks() error {
	entries := len(p.SetList.Entries)
	if entries > stagefile.MaxEntries {
		return fmt.Errorf("the set list has %d entries; the limit is %d", entries, stagefile.MaxEntries)
	}
	setups := map[SetupID]bool{0: true}
	for _, setup := range p.Setups {
		if setups[setup.ID] {
			return fmt.Errorf("a setup's ID is %d; it must be neither 0 nor another's", setup.ID)
		}
		if setup.Part < 0 || setup.Part > midi.Channels {
			return fmt.Errorf("setup %d is the part of channel %d, which is none", setup.ID, setup.Part)
		}
		setups[setup.ID] = true
	}
	for i := range p.Zones {
		z := &p.Zones[i]
		if !setups[z.Setup] {
			return fmt.Errorf("zone %d: there is no setup %d", z.ID, z.Setup)
		}
		for _, entry := range z.Entries {
			if entry < 0 || entry >= entries {
				return fmt.Errorf("zone %d: the set list has no entry %d", z.ID, entry)
			}
		}
	}
	return nil
}
