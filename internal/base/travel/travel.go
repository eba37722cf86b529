// Package travel turns the moves of a knob, wheel or switch into values of what it works. Nothing here allocates.
package travel

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

// Unseen is the position of a knob that has yet to move. Every other lies between 0 and 1.
const Unseen = -1

// A Taper is how a range is spread over a knob's travel.
type Taper uint8

// The tapers.
const (
	Evenly Taper = iota
	ByOctaves
	AsVolume // MIDI's law, which ends at 0 dB
	AsPan
)

// A Knob has its target's values at the two ends of its travel, and the options of an engine.Control.
type Knob struct {
	From, To                         float64
	Taper                            Taper
	Invert, Toggle, Latching, Pickup bool
}

// A Stroke is one move of a knob. Its positions are after any inversion.
type Stroke struct {
	Before, Position float64
	Pressed          bool
}

// Move returns the stroke to a controller's position, given the Position of the stroke before.
func (k *Knob) Move(before, position float64) Stroke {
	if k.Invert {
		position = 1 - position
	}
	stroke := Stroke{before, position, k.Latching || before < 0.5 && position >= 0.5}
	if before == Unseen {
		stroke.Before = position
	}
	return stroke
}

// ValueAfter returns where a stroke takes the target from the value that is heard. Pick-up does not hold a switch back.
func (k *Knob) ValueAfter(stroke Stroke, heard float64, isSwitch bool) (value float64, moves bool) {
	if k.Toggle {
		return k.otherEnd(heard), stroke.Pressed
	}
	return k.At(stroke.Position), !k.Pickup || isSwitch || k.picksUp(heard, stroke)
}

// At returns the target's value at a position, which is kept between 0 and 1.
func (k *Knob) At(position float64) float64 {
	switch position = min(max(position, 0), 1); k.Taper {
	case ByOctaves:
		return k.From * math.Pow(k.To/k.From, position)
	case AsVolume:
		return max(40*math.Log10(position), k.From)
	case AsPan: // MIDI has no middle value, so 63 and 64 are both the centre
		const centre = 1.0 / midi.MaxData
		side := 2*position - 1
		return math.Copysign(max(math.Abs(side)-centre, 0)/(1-centre), side)
	default:
		return k.From + (k.To-k.From)*position
	}
}

// otherEnd is the end of the range that is further from a value.
func (k *Knob) otherEnd(value float64) float64 {
	if math.Abs(value-k.From) < math.Abs(value-k.To) {
		return k.To
	}
	return k.From
}

// pickupSlack is how near a knob must come to the value that is heard: a step and a half of MIDI's 127.
const pickupSlack = 1.5 / midi.MaxData

// picksUp reports whether a stroke has reached or passed a value. One beyond the knob's range is reached at its end.
func (k *Knob) picksUp(value float64, s Stroke) bool {
	within := func(a, b float64) float64 { return min(max(value, min(a, b)), max(a, b)) }
	return within(k.At(min(s.Before, s.Position)-pickupSlack), k.At(max(s.Before, s.Position)+pickupSlack)) == within(k.At(0), k.At(1))
}
