package engine

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/fader"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/travel"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice"
)

// A Profile maps the controllers of the player's hardware, whichever sound is playing.
// A controller that it has does nothing else.
type Profile struct {
	// DrawbarMap and InvertDrawbars, if there is a map, take the place of each organ's
	// organ.drawbar_map and organ.drawbar_invert.
	DrawbarMap     string
	InvertDrawbars bool
	// Pickup has the map's drawbars wait, as [Control].Pickup has a knob.
	Pickup   bool
	Controls []Control
}

// A Control gives a knob, wheel or switch a key of the zones to move, or an action.
type Control struct {
	// Source is "cc0" to "cc119", "bend" or "aftertouch".
	Source string
	// Channel, from 1 to 16, and Input, as in [Zone], are the only ones heard unless they are 0.
	Channel, Input int

	// Target is an [Action], or a live key of a patch. A key moves in every zone that is being
	// played and has it, and stays there until that zone's sound is left. The same holds for
	// "zone.1.gain" to "zone.16.gain" and "zone.1.pan" to "zone.16.pan", which move the GainDB
	// and the Pan of one zone of each sound that is being played: see [Strip].
	// Without a Target, the engine ignores the controller, which leaves it to the program.
	Target string
	// Range has the target's values at the two ends of the source's travel. Without one a key has its
	// whole range, and a gain has MIDI's law of volume, from silence to 0 dB.
	Range []float64
	// Invert swaps the ends of the source's travel.
	Invert bool
	// Toggle has each press take the target to the other end of its range.
	Toggle bool
	// Latching counts every message as a press, for a switch that sends nothing when it is let go.
	Latching bool
	// Pickup has a knob wait until it reaches the value that is heard, so that nothing jumps.
	Pickup bool
}

// maxControls is how many a profile may have.
const maxControls = 128

func (p *Profile) check() error {
	faults := []error{within("the number of the profile's controls", len(p.Controls), 0, maxControls)}
	if _, known := drawbarMaps[p.DrawbarMap]; !known && p.DrawbarMap != "" && p.DrawbarMap != "none" {
		faults = append(faults, fmt.Errorf("the profile's drawbar map is %q; it must be one that organ.drawbar_map takes", p.DrawbarMap))
	}
	for i := range p.Controls {
		if _, err := newMapping(&p.Controls[i]); err != nil {
			faults = append(faults, fmt.Errorf("control %d of the profile: %w", i+1, err))
		}
	}
	return errors.Join(faults...)
}

// A profile is a Profile as Render has it. It is immutable.
type profile struct {
	drawbars drawbarMap
	pickup   bool
	mappings []mapping
	// movesZones says that some mapping has a zone's level or pan.
	movesZones bool
}

// newProfile takes one that has been checked.
func newProfile(p *Profile) *profile {
	made := &profile{drawbars: drawbarMaps[p.DrawbarMap], pickup: p.Pickup}
	made.drawbars.inverted = made.drawbars.exists() && made.drawbars.inverted != p.InvertDrawbars
	for i := range p.Controls {
		m, _ := newMapping(&p.Controls[i])
		made.mappings = append(made.mappings, m)
		made.movesZones = made.movesZones || m.zone != 0
	}
	return made
}

func (p *profile) equal(other *profile) bool {
	return p.drawbars == other.drawbars && p.pickup == other.pickup && slices.Equal(p.mappings, other.mappings)
}

// A mapping is a Control as Render has it. Its target is an action, a key, or a fader of the zones that have a number.
type mapping struct {
	source         voice.Source
	channel, input int
	action         Action
	key            string
	zone           int
	fader          faderKind

	travel.Knob
}

func newMapping(c *Control) (mapping, error) {
	m := mapping{channel: c.Channel, input: c.Input, Knob: travel.Knob{Invert: c.Invert, Toggle: c.Toggle, Latching: c.Latching, Pickup: c.Pickup}}
	var known bool
	if m.source, known = sourceNamed(c.Source); !known {
		return m, fmt.Errorf("its source is %q; it must be cc0 to cc119, bend or aftertouch", c.Source)
	}
	if err := m.aimAt(strings.ToLower(c.Target)); err != nil {
		return m, err
	}
	faults := []error{within("its channel", c.Channel, 0, midi.Channels), within("its input", c.Input, 0, MaxInputs)}
	if c.Range == nil {
		return m, errors.Join(faults...)
	}
	if len(c.Range) != 2 {
		return m, errors.New("its range must have two ends")
	}
	for _, end := range c.Range {
		faults = append(faults, within("an end of its range", end, -math.MaxFloat32, math.MaxFloat32))
	}
	if m.From, m.To = c.Range[0], c.Range[1]; m.Taper != travel.ByOctaves || min(m.From, m.To) <= 0 {
		m.Taper = travel.Evenly
	}
	return m, errors.Join(faults...)
}

// aimAt gives the mapping a target, and that one's whole range.
func (m *mapping) aimAt(target string) error {
	if target == "" {
		return nil
	}
	if slices.Contains(actions[:], Action(target)) {
		m.action, m.From, m.Taper = Action(target), -maxGainDB, travel.AsVolume
		return nil
	}
	if t, ok := fader.Parse(target); ok {
		m.zone, m.fader, m.From, m.Taper = t.Zone, gainFader, -maxGainDB, travel.AsVolume
		if t.Key == fader.Pan {
			m.fader, m.From, m.To, m.Taper = panFader, -1, 1, travel.AsPan
		}
		return nil
	}
	declared, known := patch.Lookup(target)
	if !known || !declared.Smoothed {
		return fmt.Errorf("its target is %q; it must be an action or a live key of a patch, or such as zone.1.gain", target)
	}
	m.key, m.From, m.To = target, declared.Min, declared.Max
	if strings.HasSuffix(target, "filter.cutoff") {
		m.Taper = travel.ByOctaves
	}
	return nil
}

func sourceNamed(name string) (source voice.Source, ok bool) {
	switch name {
	case "bend":
		return voice.Bend, true
	case "aftertouch":
		return voice.Aftertouch, true
	}
	digits, isController := strings.CutPrefix(name, "cc")
	number, err := strconv.Atoi(digits)
	return voice.Source(number), isController && err == nil && number >= 0 && number < midi.CCSoundOff
}
