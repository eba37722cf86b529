package effect

import "github.com/sideband-synth/sideband/internal/base/param"

// A Knob is one live parameter of one effect. Its number may change when a knob is
// added, so what is stored must name it by its key.
type Knob uint8

// MaxKnobs is the room for the knobs of all effects together. Raise it when they need more.
const MaxKnobs = 64

// knobValues holds a value for every knob, in the units of the patch.
type knobValues = [MaxKnobs]float64

// A knob is the declaration behind a Knob.
type knob struct {
	param.Param
	table     *Table
	dottedKey string
}

// The effects' files fill these as the program starts, and nothing changes them later.
var (
	knobs    [MaxKnobs]knob
	numKnobs Knob
)

// KnobFor returns the knob that has a key, which must be in lower case.
func KnobFor(key string) (Knob, bool) {
	for k := range numKnobs {
		if k.Key() == key {
			return k, true
		}
	}
	return 0, false
}

// Key is the knob's key in a patch, such as "rotary.horn_fast".
func (k Knob) Key() string { return knobs[k].dottedKey }

// Limit brings a value into the knob's range, and makes it whole for a switch or a choice.
// NaN becomes the minimum.
func (k Knob) Limit(value float64) float64 { return knobs[k].Limit(value) }

// limitUnlessUnset is Limit, except that a knob without a default may stay at 0.
func (k Knob) limitUnlessUnset(value float64) float64 {
	if value == 0 && knobs[k].Default == "" {
		return 0
	}
	return k.Limit(value)
}

// Rival returns the knob that says the same thing as k in another unit, if there is one.
// Whichever of the two was given last counts: see [Settings.Set].
func (k Knob) Rival() (Knob, bool) {
	switch k {
	case echoTime:
		return echoBeats, true
	case echoBeats:
		return echoTime, true
	}
	return 0, false
}
