package engine

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/patch"
)

const (
	// maxParts is how many zones may play on one channel.
	maxParts = 16
	// maxProgram is the last program of the last bank.
	maxProgram = 128*programsInBank - 1
)

// A ZoneID names a zone through every change of its patch and its places.
type ZoneID uint32

// A Zone is a patch with effects of its own, and the places where it plays.
// It needs at least one place. Up to 16 zones may share one, as layers or as a split.
type Zone struct {
	// ID is the caller's choice: not 0, and not another zone's.
	ID    ZoneID
	Patch *patch.Patch

	// Home puts it on every channel that is not a part and has chosen no program.
	// Without any home zone, those channels play a sine.
	Home bool
	// Channels, from 1 to 16, have it as a part, which no program change replaces.
	Channels []int
	// Programs are those that choose it, counted from 0, with 128 to each MIDI bank.
	Programs []int
	// Entries are those of the set list that have it, counted from 0.
	Entries []int
	// Drums makes it the drum kit, with the rules that [Config].Drums describes.
	Drums bool

	// Keys are the lowest and the highest that it plays. The zero value is every key.
	Keys [2]int
	// Velocities are the softest and the hardest that it plays, after the velocity curve. The zero value is all.
	Velocities [2]int
	// OnlyChannel, from 1 to 16, is the only channel that it hears, unless it is 0.
	OnlyChannel int
	// Input, from 1 to [MaxInputs], has it hear only the events that have that one in [Event].Inputs, unless it is 0.
	Input int
	// Ignores are the pedals and wheels that it does not answer to.
	Ignores Gestures

	// Transpose shifts the keys that it plays, after Keys has chosen them.
	Transpose int
	// GainDB and Pan, from -1 to 1, come after its effects.
	GainDB, Pan float64
	// Strip is how a profile's controls reach those two. The zero value will do for most zones.
	Strip Strip
	// Cabinet, unless it is 0, gives its rotary speaker one speed with every other zone
	// that has that number, as the manuals of one organ have.
	Cabinet int
}

// MaxInputs is how many inputs zones and controls can tell apart.
const MaxInputs = 8

// Gestures is a set of the pedals and wheels that a player has. They combine with |.
type Gestures uint8

// The gestures. Sustain includes the sostenuto pedal, and Aftertouch is that of channels and of keys.
const (
	Sustain Gestures = 1 << iota
	Bend
	Wheel
	Expression
	Aftertouch
)

// SetZones replaces the engine's zones, at [Engine.Now]. It may wait, as Send does.
//
// A zone that comes with the same Patch as before is left as it sounds, with all that
// [SetParameter] has done to it. A zone with another is edited: its sounding notes and
// its effects move smoothly to the new values, and a key whose value has changed is taken
// back from any controller that had moved it. A zone that is left out rings out and is then
// freed; of those that no key or pedal holds, only the latest four may ring. Channels keep their programs.
func (e *Engine) SetZones(zones []Zone) error {
	if err := checkZones(zones); err != nil {
		return err
	}
	e.registry.lock.Lock()
	defer e.registry.lock.Unlock()
	if err := checkSetList(e.registry.setList, zones); err != nil {
		return err
	}
	next := e.registry.compile(zones)
	e.inbox.postChange(e.Now(), next)
	return nil
}

// Reconfigure is [Engine.SetZones] for a configuration's Zones, SetList, Profile and Backing, which
// change together. It ignores the rest. The set list stays on its entry, wherever that entry's zones
// now stand, and a backing song that is the same [Song] as before plays on. With another profile
// every zone is edited, and so loses what [SetParameter] has done to it.
func (e *Engine) Reconfigure(config Config) error {
	e.registry.lock.Lock()
	defer e.registry.lock.Unlock()
	if adjusted := e.registry.adjust(&config); adjusted != nil {
		e.inbox.postChange(e.Now(), adjusted)
		return nil
	}
	if err := config.checkRig(); err != nil {
		return err
	}
	if err := e.registry.take(&config); err != nil {
		return err
	}
	next := e.registry.compile(config.Zones)
	e.inbox.postChange(e.Now(), next)
	return nil
}

// SetPatch makes a patch the only home zone, and ends every program change. Sounding
// notes end on their own, for as far back as the last 24 patches. It may wait, as Send does.
func (e *Engine) SetPatch(p *patch.Patch) {
	if p == nil {
		return
	}
	e.registry.lock.Lock()
	defer e.registry.lock.Unlock()
	next := e.registry.compile(withHome(e.registry.zones, p))
	next.forgetsPrograms, next.oldTails = true, oldTailsAfterSetPatch
	e.inbox.postChange(0, next)
}

// Edit replaces a patch wherever the engine has it. Its sounding notes and its
// effects move smoothly to the new values of continuous keys. It may wait, as Send does.
//
// Deprecated: Use [SetParameter] for a live key and [Engine.SetZones] for the rest.
// Both name a zone by its ID.
func (e *Engine) Edit(old, edited *patch.Patch) {
	if old == nil || edited == nil || old == edited {
		return
	}
	e.registry.lock.Lock()
	defer e.registry.lock.Unlock()
	zones := slices.Clone(e.registry.zones)
	for i := range zones {
		if zones[i].Patch == old {
			zones[i].Patch = edited
		}
	}
	e.inbox.postChange(0, e.registry.compile(zones))
}

// withHome returns the zones with a patch as the only home, and without any that then have no place.
func withHome(zones []Zone, p *patch.Patch) []Zone {
	zones = slices.Clone(zones)
	home := indexOfPatch(zones, p)
	if home < 0 {
		home = len(zones)
		zones = append(zones, Zone{ID: unusedID(zones), Patch: p})
	}
	for i := range zones {
		zones[i].Home = i == home
	}
	return slices.DeleteFunc(zones, func(z Zone) bool { return !z.hasPlace() })
}

// indexOfPatch finds a zone that plays a patch on the keyboard and not as drums, or returns -1.
func indexOfPatch(zones []Zone, p *patch.Patch) int {
	return slices.IndexFunc(zones, func(z Zone) bool { return z.Patch == p && !z.Drums })
}

func unusedID(zones []Zone) ZoneID {
	id := ZoneID(1)
	for slices.ContainsFunc(zones, func(z Zone) bool { return z.ID == id }) {
		id++
	}
	return id
}

func checkZones(zones []Zone) error {
	var faults []error
	seen, crowds := map[ZoneID]bool{}, map[place]int{}
	for _, z := range zones {
		if err := z.check(); err != nil {
			faults = append(faults, fmt.Errorf("zone %d: %w", z.ID, err))
		}
		if seen[z.ID] {
			faults = append(faults, fmt.Errorf("two zones have the ID %d", z.ID))
		}
		seen[z.ID] = true
		for _, p := range z.places() {
			crowds[p]++
			if crowds[p] == maxParts+1 {
				faults = append(faults, fmt.Errorf("%v has more zones than the limit of %d", p, maxParts))
			}
		}
	}
	return errors.Join(faults...)
}

func (z *Zone) check() error {
	switch {
	case z.ID == 0:
		return errors.New("its ID must not be 0")
	case z.Patch == nil:
		return errors.New("it has no patch")
	case !z.hasPlace():
		return errors.New("it has no place; give it Home, Channels, Programs, Entries or Drums")
	}
	faults := []error{
		within("its lowest key", z.Keys[0], 0, midi.Keys-1),
		within("its highest key", z.Keys[1], z.Keys[0], midi.Keys-1),
		within("its softest velocity", z.Velocities[0], 0, midi.MaxData),
		within("its hardest velocity", z.Velocities[1], z.Velocities[0], midi.MaxData),
		within("its only channel", z.OnlyChannel, 0, midi.Channels),
		within("its input", z.Input, 0, MaxInputs),
		within("its transposition", z.Transpose, -maxTranspose, maxTranspose),
		within("its gain in dB", z.GainDB, -maxGainDB, maxGainDB),
		within("its pan", z.Pan, -1, 1),
		within("its strip's number", z.Strip.Number, 0, maxParts),
		within("its strip's trim in dB", z.Strip.TrimDB, -2*maxGainDB, 2*maxGainDB),
		within("its strip's trim of the pan", z.Strip.TrimPan, -2, 2),
	}
	for _, entry := range z.Entries {
		faults = append(faults, within("its entry", entry, 0, maxProgram))
	}
	for _, channel := range z.Channels {
		faults = append(faults, within("its channel", channel, 1, midi.Channels))
	}
	for _, program := range z.Programs {
		faults = append(faults, within("its program", program, 0, maxProgram))
	}
	return errors.Join(faults...)
}

// sine is what plays where no patch was given.
var sine = sync.OnceValue(func() *patch.Patch {
	p, _ := patch.Parse("sine", []byte(`name = "Sine"`))
	return p
})
