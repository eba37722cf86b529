package engine

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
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
)

// A Config sets up an [Engine]. The zero value plays a sine at 48 kHz.
type Config struct {
	// Rate is the sample rate in Hz, from 8000 to 384000. The default is 48000.
	Rate int
	// Voices is how many notes may sound at once, up to 8192. The default is 256.
	Voices int

	// Zones say which patch plays where. Patch, Parts, Bank and Drums are a shorter
	// way to say it, and become zones numbered from 1. Give either those or Zones.
	Zones []Zone
	// Patch is what every channel starts with. The default is a sine.
	Patch *patch.Patch
	// Parts gives channels, 1 to 16, patches that no program change replaces.
	Parts map[int]*patch.Patch
	// Bank is what program changes choose from, 128 to each MIDI bank. Without it they are ignored.
	Bank []*patch.Patch
	// Drums, if set, brings in General MIDI's rules: channel 10 and the drum banks play it, every
	// other bank is the first, CC 91 and CC 93 set reverb and chorus, and all but the parts play 7 dB lower.
	Drums *patch.Patch

	// SetList, if it has entries, starts on the first. A program change then chooses an
	// entry for every channel that is not a part, and home plays only after [ForgetPrograms].
	SetList []Entry
	Profile Profile
	Backing Backing

	// GainDB is applied ahead of the limiter.
	GainDB float64
	// Transpose is in semitones.
	Transpose int
	// Tempo is for LFOs and echoes that are given in beats, while neither MIDI clock nor
	// a song gives one. It is in quarter notes a minute, from 15 to 999. The default is 120.
	Tempo float64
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

	// Automated lists what [Automate] can move, up to 256: "gain", "macro1" to "macro8", and live keys of patches.
	// With any, a reset by [SysEx] leaves the programs and the controllers as they are.
	Automated []string

	// Snapshot, if set, is the MIDI state to start from.
	Snapshot *Snapshot

	// Clock says that Render is called in real time. The engine then times it, which
	// makes Now and Status.Load work, and thins floods of controllers.
	Clock bool
	// Shed has the engine give up its quietest voices when Render is too slow for real time.
	Shed bool
	// Pin has the garbage collector wait until Render has finished a buffer.
	Pin bool
	// Live stands for Clock, Shed and Pin together.
	//
	// Deprecated: Set those that are wanted.
	Live bool
}

// velocityCurves bend a velocity from 0 to 1.
var velocityCurves = map[string]func(float64) float64{
	"linear": func(v float64) float64 { return v },
	"soft":   func(v float64) float64 { return math.Pow(v, 0.6) },
	"hard":   func(v float64) float64 { return math.Pow(v, 1.6) },
	"fixed":  func(float64) float64 { return 100.0 / 127 },
}

// Validate returns the faults for which New would refuse the configuration. It compiles nothing.
func (c Config) Validate() error {
	c.fillInDefaults()
	_, inAutomated := readAutomated(c.Automated)
	faults := []error{
		within("the sample rate", c.Rate, minRate, maxRate),
		within("the number of voices", c.Voices, 1, maxVoices),
		within("the gain in dB", c.GainDB, -maxGainDB, maxGainDB),
		within("the transposition", c.Transpose, -maxTranspose, maxTranspose),
		within("the tempo", c.Tempo, midi.MinTempo, midi.MaxTempo),
		within("the channel", c.Channel, 0, midi.Channels),
		checkTuning(c.Tuning), c.checkPatches(), c.checkRig(), inAutomated,
	}
	if velocityCurves[c.VelocityCurve] == nil {
		faults = append(faults, fmt.Errorf("the velocity curve is %q; it must be linear, soft, hard or fixed", c.VelocityCurve))
	}
	return errors.Join(faults...)
}

// checkRig checks what [Engine.Reconfigure] takes.
func (c *Config) checkRig() error {
	return errors.Join(checkZones(c.Zones), checkSetList(c.SetList, c.Zones), c.Profile.check(), c.Backing.check())
}

func (c *Config) fillInDefaults() {
	c.Rate, c.Voices = cmp.Or(c.Rate, defaultRate), cmp.Or(c.Voices, defaultVoices)
	c.VelocityCurve = cmp.Or(c.VelocityCurve, "linear")
	c.Tempo = cmp.Or(c.Tempo, midi.DefaultTempo)
	if c.Live {
		c.Clock, c.Shed, c.Pin = true, true, true
	}
}

func (c *Config) checkPatches() error {
	var faults []error
	if len(c.Zones) > 0 && (c.Patch != nil || c.Drums != nil || len(c.Parts)+len(c.Bank) > 0) {
		faults = append(faults, errors.New("there are zones, so Patch, Parts, Bank and Drums must be empty"))
	}
	for channel, p := range c.Parts {
		faults = append(faults, within("a part's channel", channel, 1, midi.Channels))
		if p == nil {
			faults = append(faults, fmt.Errorf("part %d has no patch", channel))
		}
	}
	if i := slices.Index(c.Bank, nil); i >= 0 {
		faults = append(faults, fmt.Errorf("program %d of the bank has no patch", i))
	}
	return errors.Join(faults...)
}

// zonesOfPatches spells out Patch, Parts, Bank and Drums. A patch that stands in several
// places is one zone. But each part is a zone of its own, unless it is a manual of one organ.
func (c *Config) zonesOfPatches() []Zone {
	var zones []Zone
	add := func(p *patch.Patch) *Zone {
		zones = append(zones, Zone{ID: ZoneID(len(zones) + 1), Patch: p})
		return &zones[len(zones)-1]
	}
	findOrAdd := func(p *patch.Patch) *Zone {
		if i := indexOfPatch(zones, p); i >= 0 {
			return &zones[i]
		}
		return add(p)
	}
	add(cmp.Or(c.Patch, sine())).Home = true
	for program, p := range c.Bank {
		z := findOrAdd(p)
		z.Programs = append(z.Programs, program)
	}
	for _, channel := range slices.Sorted(maps.Keys(c.Parts)) {
		p, zoneFor := c.Parts[channel], add
		if readConsole(p, drawbarMap{}).spansChannels() {
			zoneFor = findOrAdd
		}
		z := zoneFor(p)
		z.Channels = append(z.Channels, channel)
	}
	if c.Drums != nil {
		add(c.Drums).Drums = true
	}
	ShareCabinets(zones)
	return zones
}

func within[T int | float64](what string, value, low, high T) error {
	if value >= low && value <= high {
		return nil
	}
	return fmt.Errorf("%s is %v; it must be between %v and %v", what, value, low, high)
}

func (c *Config) velocityTable() (table [midi.MaxData + 1]uint8) {
	curve := velocityCurves[c.VelocityCurve]
	for v := range table {
		table[v] = uint8(max(math.Round(127*curve(float64(v)/127)), 1))
	}
	return table
}
