package engine

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/sideband-synth/sideband/patch"
)

const (
	defaultRate   = 48000
	minRate       = 8000
	maxRate       = 384000
	defaultVoices = 256
	maxVoices     = 8192
	maxGainDB     = 120
	maxTranspose  = 127
	minKeyHz      = 1e-3
	maxKeyHz      = 1e9
	numChannels   = 16
	numKeys       = 128
)

// A Config sets up an [Engine]. The zero value plays a sine at 48 kHz.
type Config struct {
	// Rate is the sample rate in Hz, from 8000 to 384000. The default is 48000.
	Rate int
	// Voices is how many notes may sound at once, up to 8192. The default is 256.
	Voices int

	// Patch is what every channel starts with. The default is a sine.
	Patch *patch.Patch
	// Parts gives channels, 1 to 16, patches that no program change replaces.
	Parts map[int]*patch.Patch
	// Bank is what program changes choose from, 128 to each MIDI bank. Without it they are ignored.
	Bank []*patch.Patch
	// Drums, if set, brings in General MIDI's rules: channel 10 and the drum
	// banks play it, every other bank is the first, and all but the parts play 7 dB lower.
	Drums *patch.Patch

	// GainDB is applied ahead of the limiter.
	GainDB float64
	// Transpose is in semitones.
	Transpose int
	// VelocityCurve is linear (the default), soft, hard or fixed.
	VelocityCurve string
	// Channel, unless it is 0, is the only one that the engine listens to.
	Channel int
	// MPE makes channel 1 the manager of a zone that has all the others.
	MPE bool
	// Tuning is the frequency of each of the 128 keys, where 0 silences a key.
	// The default is equal temperament with A4 at 440 Hz.
	Tuning []float64
	// Seed decides what is random. The same seed gives the same samples.
	Seed uint64

	// Live says that Render feeds a sound card. It then times itself, which
	// makes Now and Status.Load work, sheds voices rather than be late, and has
	// the garbage collector wait until it has finished a buffer.
	Live bool
}

// velocityCurves bend a velocity from 0 to 1.
var velocityCurves = map[string]func(float64) float64{
	"linear": func(v float64) float64 { return v },
	"soft":   func(v float64) float64 { return math.Pow(v, 0.6) },
	"hard":   func(v float64) float64 { return math.Pow(v, 1.6) },
	"fixed":  func(float64) float64 { return 100.0 / 127 },
}

// complete fills in the defaults, and checks the result.
func (c *Config) complete() (err error) {
	c.Rate, c.Voices = cmp.Or(c.Rate, defaultRate), cmp.Or(c.Voices, defaultVoices)
	c.VelocityCurve = cmp.Or(c.VelocityCurve, "linear")
	if c.Patch == nil {
		if c.Patch, err = patch.Parse("sine", []byte(`name = "Sine"`)); err != nil {
			return err
		}
	}
	faults := []error{
		within("the sample rate", c.Rate, minRate, maxRate),
		within("the number of voices", c.Voices, 1, maxVoices),
		within("the gain in dB", c.GainDB, -maxGainDB, maxGainDB),
		within("the transposition", c.Transpose, -maxTranspose, maxTranspose),
		within("the channel", c.Channel, 0, numChannels),
	}
	if velocityCurves[c.VelocityCurve] == nil {
		faults = append(faults, fmt.Errorf("the velocity curve is %q; it must be linear, soft, hard or fixed", c.VelocityCurve))
	}
	for channel, p := range c.Parts {
		faults = append(faults, within("a part's channel", channel, 1, numChannels))
		if p == nil {
			faults = append(faults, fmt.Errorf("part %d has no patch", channel))
		}
	}
	if i := slices.Index(c.Bank, nil); i >= 0 {
		faults = append(faults, fmt.Errorf("program %d of the bank has no patch", i))
	}
	if c.Tuning != nil && len(c.Tuning) != numKeys {
		faults = append(faults, fmt.Errorf("the tuning has %d keys; it must have %d", len(c.Tuning), numKeys))
	}
	for key, hz := range c.Tuning {
		if !(hz >= 0) {
			faults = append(faults, fmt.Errorf("key %d is tuned to %v Hz; it must be 0 or more", key, hz))
		}
	}
	return errors.Join(faults...)
}

func within[T int | float64](what string, value, low, high T) error {
	if value >= low && value <= high {
		return nil
	}
	return fmt.Errorf("%s is %v; it must be between %v and %v", what, value, low, high)
}

func equalTemperament(key int) float64 { return 440 * math.Exp2(float64(key-69)/12) }

func (c *Config) keyFrequencies() (hz [numKeys]float64) {
	for key := range hz {
		hz[key] = equalTemperament(key)
		if c.Tuning != nil {
			if hz[key] = c.Tuning[key]; hz[key] > 0 {
				hz[key] = min(max(hz[key], minKeyHz), maxKeyHz)
			}
		}
		hz[key] *= math.Exp2(float64(c.Transpose) / 12)
	}
	return hz
}

func (c *Config) velocityTable() (table [128]uint8) {
	curve := velocityCurves[c.VelocityCurve]
	for v := range table {
		table[v] = uint8(max(math.Round(127*curve(float64(v)/127)), 1))
	}
	return table
}
