package performance

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

// The engine's limits.
const (
	MaxVoices    = 8192
	MaxGainDB    = 120 // either way
	MaxTranspose = 127 // semitones, either way

	maxProgram       = 128*128 - 1
	maxZonesTogether = 16 // on one channel, at home or in one program
)

// VelocityCurves names the values of Master.VelocityCurve. The first is the default.
func VelocityCurves() []string { return []string{"linear", "soft", "hard", "fixed"} }

// Validate returns the first thing that the engine would refuse. It compiles nothing.
func (p Performance) Validate() error {
	return cmp.Or(p.Master.validate(), validateTuning(p.Tuning), validateZones(p.Zones))
}

func (m Master) validate() error {
	if m.VelocityCurve != "" && !slices.Contains(VelocityCurves(), m.VelocityCurve) {
		return fmt.Errorf("the velocity curve is %.40q; it must be linear, soft, hard or fixed", m.VelocityCurve)
	}
	return cmp.Or(
		within("the number of voices", cmp.Or(m.Voices, 1), 1, MaxVoices),
		within("the gain in dB", m.GainDB, -MaxGainDB, MaxGainDB),
		within("the transposition", m.Transpose, -MaxTranspose, MaxTranspose),
		within("the channel", m.Channel, 0, midi.Channels),
	)
}

func validateTuning(tuning []float64) error {
	if tuning != nil && len(tuning) != midi.Keys {
		return fmt.Errorf("the tuning has %d keys; it must have %d", len(tuning), midi.Keys)
	}
	for key, hz := range tuning {
		if !(hz >= 0) {
			return fmt.Errorf("key %d is tuned to %v Hz; it must be 0 or more", key, hz)
		}
	}
	return nil
}

// A place is somewhere that zones play together, as an error names it.
type place struct {
	kind   string
	number int
}

func (z Zone) places() (places []place) {
	if z.Home {
		places = append(places, place{kind: "home"})
	}
	if z.Drums {
		places = append(places, place{kind: "the drums"})
	}
	for _, channel := range z.Channels {
		places = append(places, place{"channel", channel})
	}
	for _, program := range z.Programs {
		places = append(places, place{"program", program})
	}
	return places
}

func (p place) String() string {
	if p.kind == "channel" || p.kind == "program" {
		return fmt.Sprint(p.kind, " ", p.number)
	}
	return p.kind
}

func validateZones(zones []Zone) error {
	taken := make(map[engine.ZoneID]bool, len(zones))
	sharing := make(map[place]int, len(zones))
	for _, z := range zones {
		if taken[z.ID] {
			return fmt.Errorf("two zones have the ID %d", z.ID)
		}
		taken[z.ID] = true
		if err := z.validate(); err != nil {
			return fmt.Errorf("zone %d: %w", z.ID, err)
		}
		for _, at := range z.places() {
			sharing[at]++
			if sharing[at] > maxZonesTogether {
				return fmt.Errorf("more than %d zones share %v", maxZonesTogether, at)
			}
		}
	}
	return nil
}

func (z Zone) validate() error {
	switch {
	case z.ID == 0:
		return errors.New("an ID must be 1 or more")
	case z.Patch == nil:
		return errors.New("it has no patch")
	}
	return cmp.Or(
		allWithin("a channel", z.Channels, 1, midi.Channels),
		allWithin("a program", z.Programs, 0, maxProgram),
		within("the lowest key", z.Keys[0], 0, midi.Keys-1),
		within("the highest key", z.Keys[1], z.Keys[0], midi.Keys-1),
	)
}

func allWithin(what string, values []int, low, high int) error {
	for _, value := range values {
		if err := within(what, value, low, high); err != nil {
			return err
		}
	}
	return nil
}

func within[T int | float64](what string, value, low, high T) error {
	if value >= low && value <= high {
		return nil
	}
	return fmt.Errorf("%s is %v; it must be between %v and %v", what, value, low, high)
}
