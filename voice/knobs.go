package voice

import (
	"math"

	"github.com/sideband-synth/sideband/voice/internal/approx"
	"github.com/sideband-synth/sideband/voice/internal/envelope"
)

// A knob is one of a layer's continuous settings: what a control or an edit can
// move while a note sounds.
type knob uint8

const (
	patchLevel knob = iota
	layerLevel
	drawbar
	pan
	feedback
	indexMin
	indexMax
	lfoRate
	lfoPitch
	lfoAmp
	lfoIndex
	// Each of these begins a group, which the offsets below pick from.
	carrier
	modulator = carrier + numOperatorKnobs
	amp       = modulator + numOperatorKnobs
	index     = amp + numEnvelopeKnobs
	numKnobs  = index + numEnvelopeKnobs
)

const (
	ratio knob = iota
	hz
	detune
	numOperatorKnobs
)

const (
	delay knob = iota
	attack
	decay
	sustain
	release
	sensitivity
	keyScale
	numEnvelopeKnobs
)

// knobKeys names each knob in a patch. The two levels and the drawbar are found elsewhere.
var knobKeys = [numKnobs]string{
	pan: "pan", feedback: "modulator.feedback", indexMin: "index.min", indexMax: "index.max",
	lfoRate: "lfo.rate", lfoPitch: "lfo.pitch", lfoAmp: "lfo.amp", lfoIndex: "lfo.index",

	carrier + ratio: "carrier.ratio", carrier + hz: "carrier.hz", carrier + detune: "carrier.detune",
	modulator + ratio: "modulator.ratio", modulator + hz: "modulator.hz", modulator + detune: "modulator.detune",

	amp + delay: "amp.delay", amp + attack: "amp.attack", amp + decay: "amp.decay", amp + sustain: "amp.sustain",
	amp + release: "amp.release", amp + sensitivity: "amp.velocity", amp + keyScale: "amp.key_scale",

	index + delay: "index.delay", index + attack: "index.attack", index + decay: "index.decay",
	index + sustain: "index.sustain", index + release: "index.release",
	index + sensitivity: "index.velocity", index + keyScale: "index.key_scale",
}

// unset is the value of the knobs whose absence means something.
const unset = -1

var optionalKnobs = [...]knob{carrier + hz, modulator + hz, amp + decay, amp + sustain, index + decay, index + sustain, index + release}

type knobs [numKnobs]float64

// set moves a knob. As in a patch, a ratio displaces a fixed frequency.
func (k *knobs) set(which knob, value float64) {
	k[which] = value
	if which == carrier+ratio || which == modulator+ratio {
		k[which-ratio+hz] = unset
	}
}

func (k *knobs) tracksKey(operator knob) bool { return k[operator+hz] == unset }

// frequency returns an operator's frequency for a key of the given frequency.
func (k *knobs) frequency(operator knob, keyHz float64) float64 {
	frequency := k[operator+hz]
	if k.tracksKey(operator) {
		frequency = keyHz * k[operator+ratio]
	}
	return frequency * semitones(k[operator+detune]/100)
}

// velocityDB is the level of each velocity at full sensitivity.
var velocityDB = func() (db [128]float64) {
	for v := range db {
		db[v] = 40 * math.Log10(float64(max(v, 1))/127)
	}
	return db
}()

// scaling returns what velocity and key do to an envelope's height.
func (k *knobs) scaling(group knob, key, velocity int) float64 {
	const middleC = 60
	return decibels(k[group+sensitivity]*velocityDB[velocity] + k[group+keyScale]*float64(key-middleC)/12)
}

// sustain is as given, or else 0 with a decay and 1 without.
func (k *knobs) sustain(group knob) float64 {
	switch {
	case k[group+sustain] != unset:
		return k[group+sustain]
	case k[group+decay] != unset:
		return 0
	default:
		return 1
	}
}

func (k *knobs) times(group knob, rate float64) envelope.Times {
	// Falling 60 dB any faster than this is a click.
	const shortestFallSeconds = 0.001
	fall := func(seconds float64) float64 {
		if seconds == unset {
			return 0
		}
		return 3 * math.Ln10 / (max(seconds, shortestFallSeconds) * rate)
	}
	return envelope.Times{
		DelayFrames: frames(k[group+delay], rate), AttackFrames: frames(k[group+attack], rate),
		Decay: fall(k[group+decay]), Release: fall(k[group+release]),
	}
}

func frames(seconds, rate float64) int64 { return int64(math.Round(seconds * rate)) }

func semitones(n float64) float64 {
	if n == 0 {
		return 1
	}
	return approx.Exp(n * (math.Ln2 / 12))
}

func decibels(db float64) float64 {
	if db == 0 {
		return 1
	}
	return approx.Exp(db * (math.Ln10 / 20))
}
