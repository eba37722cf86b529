package voice

import (
	"fmt"

	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice/internal/envelope"
)

// A Manual is one of an organ's keyboards.
type Manual uint8

// The manuals. Any other instrument is played on Upper.
const (
	Upper Manual = iota
	Lower
	Pedals
	numManuals
)

// Drawbars is how many drawbars each manual has.
const Drawbars = 9

const (
	// wheelLevel makes three full drawbars peak as one plain sine does.
	wheelLevel      = 1.0 / 3
	percussionLevel = 1.4 * wheelLevel

	// The key click is a band of noise, from 0.7 to 5.3 kHz.
	clickCentreHz    = 3000
	clickHalfWidthHz = 2300
	clickRiseSeconds = 0.0003
	clickSeconds     = 0.0015
	clickLevel       = 2
	// Contacts bounce less as they open than as they close.
	releaseClickLevel = 0.5
)

// drawbarSemitones are the footages 16, 5⅓, 8, 4, 2⅔, 2, 1⅗, 1⅓ and 1, tempered as the wheels are.
var drawbarSemitones = [Drawbars]float64{-12, 7, 0, 12, 19, 24, 28, 31, 36}

// percussionBars are the drawbars whose wheels the second and the third harmonic are taken from.
var percussionBars = [...]int{3, 4}

// A stop is what an organ adds to a pair. The pairs of any other instrument have a nil stop.
type stop struct {
	kind   stopKind
	manual Manual
	bar    int // the drawbar that it belongs to, counted from 0
}

type stopKind uint8

const (
	drawbarStop stopKind = iota
	percussionStop
	leakStop
	clickStop
	releaseClickStop
)

func (s *stop) is(kind stopKind) bool { return s != nil && s.kind == kind }

func (s *stop) isWheel() bool { return s.is(drawbarStop) || s.is(percussionStop) || s.is(leakStop) }

func (s *stop) plays(note *Note) bool {
	return s == nil || note.Manual == s.manual && (note.Detached || s.kind != percussionStop)
}

// maySlide is false for an organ, whose keys each have their own wheels.
func (s *stop) maySlide() bool { return s == nil }

func isOrgan(p *patch.Patch) bool { return p.Has("organ") }

// organPairs expands an [organ] table into every pair that any setting of its switches needs. Every wheel
// is a copy of the top-level pair that runs on the engine's clock, so keys that share a wheel are in phase.
func organPairs(p *patch.Patch, controls []boundControl, rate float64) (pairs []pair) {
	wheel := readTopLevel(p, controls, rate)
	wheel.carrier.free = true
	wheel.modulator.free = true
	wheel.fix(layerLevel, wheelLevel)
	wheel.fix(ampEnvelope.velocity, 0)

	var later []pair
	for manual := range numManuals {
		if !hasManual(p, manual) {
			continue
		}
		for bar := range Drawbars {
			pairs = append(pairs, wheelPair(wheel, fmt.Sprint("drawbar", manual, bar), stop{drawbarStop, manual, bar}))
			later = append(later, wheelPair(wheel, fmt.Sprint("leak", manual, bar), stop{leakStop, manual, bar}))
		}
		pairs = append(pairs, clickPair(wheel, fmt.Sprint("click", manual), stop{kind: clickStop, manual: manual}, clickLevel, rate))
		later = append(later, clickPair(wheel, fmt.Sprint("click", manual, " up"), stop{kind: releaseClickStop, manual: manual}, releaseClickLevel, rate))
	}
	for _, bar := range percussionBars {
		percussion := wheelPair(wheel, "percussion", stop{percussionStop, Upper, bar})
		percussion.amp = envelope.Shape{}
		percussion.fix(layerLevel, percussionLevel)
		percussion.fix(ampEnvelope.sustain, 0)
		pairs = append(pairs, percussion)
	}
	return append(pairs, later...)
}

func wheelPair(wheel pair, name string, s stop) pair {
	wheel.name, wheel.stop = name, &s
	wheel.transpose *= semitones(drawbarSemitones[s.bar])
	return wheel
}

// clickPair makes a key click, which takes only its level and pan from the patch.
func clickPair(wheel pair, name string, s stop, level, rate float64) pair {
	click := pair{
		name: name, stop: &s, mode: modeRing, keys: wheel.keys, velocities: wheel.velocities, transpose: 1, copies: 1, filterOff: true,
		amp: envelope.Shape{OneShot: true, Points: []envelope.Point{
			{Frame: frames(clickRiseSeconds, rate), Level: 1}, {Frame: frames(clickSeconds, rate)},
		}},
	}
	click.given = allSlots &^ setOf(pitchDepth, lfoBeats)
	click.own = allSlots &^ setOf(patchLevel, pan)
	click.set(patchLevel, wheel.values[patchLevel])
	click.set(pan, wheel.values[pan])
	click.set(layerLevel, level)
	click.set(carrier.hz, clickCentreHz)
	click.set(modulator.hz, clickHalfWidthHz)
	for _, control := range wheel.controls {
		if !click.own.has(control.target.slot) {
			click.controls = append(click.controls, control)
		}
	}
	click.buildWaves("noise")
	return click
}
