package voice

import (
	"fmt"
	"math"
	"slices"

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
	fullDrawbar   = 8
	drawbarStepDB = 3
	// wheelLevel makes three full drawbars peak as one plain sine does.
	wheelLevel = 1.0 / 3

	// The wheels run from C1 (pedals) or C2 to F♯8. These lie a quarter tone outside.
	lowestPedalHz = 31.8
	lowestWheelHz = 63.5
	topWheelHz    = 6093

	percussionLevel       = 1.4 * wheelLevel
	softPercussionDB      = -6
	fastPercussionSeconds = 1
	slowPercussionSeconds = 4

	// The key click is a band of noise, from 0.7 to 5.3 kHz.
	clickCentreHz    = 3000
	clickHalfWidthHz = 2300
	clickRiseSeconds = 0.0003
	clickSeconds     = 0.0015
	clickLevel       = 2
)

// drawbarSemitones are the footages 16, 5⅓, 8, 4, 2⅔, 2, 1⅗, 1⅓ and 1, tempered as the wheels are.
var drawbarSemitones = [Drawbars]float64{-12, 7, 0, 12, 19, 24, 28, 31, 36}

var percussionSemitones = map[string]float64{"second": 12, "third": 19}

// A stop is what an organ adds to a pair.
type stop struct {
	manual            Manual
	percussion, click bool
}

func (s *stop) plays(note *Note) bool {
	return note.Manual == s.manual && (note.Detached || !s.percussion)
}

// foldBack moves a frequency by octaves to where there is a wheel for it.
func (s *stop) foldBack(hz float64) float64 {
	lowest := lowestWheelHz
	if s.manual == Pedals {
		lowest = lowestPedalHz
	}
	for hz < lowest {
		hz *= 2
	}
	for hz > topWheelHz {
		hz /= 2
	}
	return hz
}

// drawbarGain falls 3 dB a step, and from 1 fades to nothing at 0.
func drawbarGain(position float64) float64 {
	return min(position, 1) * decibels(drawbarStepDB*(max(position, 1)-fullDrawbar))
}

// organPairs expands an [organ] table. Every wheel is a copy of the top-level
// pair that runs on the engine's clock, so keys that share a wheel are in phase.
func organPairs(p *patch.Patch, rate float64) []pair {
	wheel := readPair(p, "", rate)
	wheel.carrier.free, wheel.modulator.free = true, true
	wheel.knobs[layerLevel], wheel.knobs[amp+sensitivity] = wheelLevel, 0

	var pairs []pair
	interval, percussive := percussionSemitones[p.Text("organ.percussion")]
	for manual, key := range [numManuals]string{"organ.drawbars", "organ.lower", "organ.pedals"} {
		manual := Manual(manual)
		if manual != Upper && !p.Has(key) {
			continue
		}
		for bar, digit := range p.Text(key) {
			if manual == Upper && percussive && bar == Drawbars-1 {
				break // percussion borrows the last drawbar's contact
			}
			pairs = append(pairs, drawbarPair(p, wheel, manual, bar, float64(digit-'0')))
		}
		if level := p.Number("organ.click"); level > 0 {
			pairs = append(pairs, clickPair(wheel, manual, level, rate))
		}
	}
	if percussive {
		pairs = append(pairs, percussionPair(p, wheel, interval))
	}
	return pairs
}

func drawbarPair(p *patch.Patch, wheel pair, manual Manual, bar int, position float64) pair {
	wheel.name, wheel.stop = fmt.Sprint("drawbar", manual, bar), &stop{manual: manual}
	wheel.transpose *= semitones(drawbarSemitones[bar])
	wheel.knobs[drawbar] = position
	wheel.controls = append(slices.Clip(wheel.controls),
		boundControl{Control{Source: Drawbar(manual, bar), to: fullDrawbar}, drawbar})
	if manual == Upper {
		key := fmt.Sprint("organ.bar", bar+1)
		wheel.knobs[drawbar] = p.Number(key)
		for _, name := range p.Controls() {
			if control, target := ReadControl(p, name); target == key {
				wheel.controls = append(wheel.controls, boundControl{control, drawbar})
			}
		}
	}
	return wheel
}

func percussionPair(p *patch.Patch, wheel pair, interval float64) pair {
	wheel.name, wheel.stop = "percussion", &stop{percussion: true}
	wheel.transpose *= semitones(interval)
	wheel.amp = envelope.Shape{}
	wheel.knobs[layerLevel], wheel.knobs[amp+sustain], wheel.knobs[amp+decay] = percussionLevel, 0, fastPercussionSeconds
	if p.Text("organ.percussion_decay") == "slow" {
		wheel.knobs[amp+decay] = slowPercussionSeconds
	}
	if isOn(p, "organ.percussion_soft") {
		wheel.knobs[layerLevel] *= decibels(softPercussionDB)
	}
	return wheel
}

func clickPair(wheel pair, manual Manual, level, rate float64) pair {
	click := pair{
		name: fmt.Sprint("click", manual), stop: &stop{manual: manual, click: true},
		mode: modeRing, keys: wheel.keys, velocities: wheel.velocities, transpose: 1,
		amp: envelope.Shape{OneShot: true, Points: []envelope.Point{
			{Frame: frames(clickRiseSeconds, rate), Level: 1}, {Frame: frames(clickSeconds, rate)},
		}},
	}
	click.knobs = knobs{
		patchLevel: wheel.knobs[patchLevel], layerLevel: level * clickLevel, drawbar: fullDrawbar, pan: wheel.knobs[pan],
		carrier + hz: clickCentreHz, modulator + hz: clickHalfWidthHz,
	}
	for _, control := range wheel.controls {
		if control.knob == patchLevel || control.knob == pan {
			click.controls = append(click.controls, control)
		}
	}
	click.buildWaves("noise")
	return click
}

func (p *pair) isWheel() bool { return p.stop != nil && !p.stop.click }

// joinWheel takes the phase of an earlier note on the same wheel, if a bend has
// taken that off the engine's clock.
func (l *layer) joinWheel(v *Voice, now int64) {
	const sameFrequency = 1e-9
	target := l.aim.to.carrier
	for _, earlier := range v.pool.active {
		for i := 0; earlier.offClock && earlier.born < now && i < earlier.used; i++ {
			other := &earlier.layers[i]
			if other == l || other.ended || other.dormant() || !other.pair.isWheel() || math.Abs(other.aim.to.carrier-target) > sameFrequency*target {
				continue
			}
			// What is left of its bend will put it further ahead.
			here := lerp(other.from.carrier, other.to.carrier, other.progress(now))
			ahead := (here - target) * float64(max(other.aim.end-now, 0)) / 2
			l.carrierTurns = fraction(other.carrierTurns + float64(now-other.start)*(other.from.carrier+here)/2 + ahead)
			v.offClock = true
			return
		}
	}
}

// loudestWheel is the level of the loudest drawbar or percussion that a note
// closes a contact on. A key's click is that contact's, and follows its level.
func (p *Program) loudestWheel(note *Note, controllers *Controllers) float64 {
	var loudest float64
	for i := range p.pairs {
		if pair := &p.pairs[i]; pair.isWheel() && pair.plays(note) {
			k := pair.turned(controllers)
			loudest = max(loudest, k[layerLevel]*drawbarGain(k[drawbar]))
		}
	}
	return loudest
}

// Registration returns where the upper manual's drawbars stand, from 0 to 8.
func (p *Program) Registration(controllers *Controllers) (positions [Drawbars]float64) {
	bar := 0
	for i := range p.pairs {
		if pair := &p.pairs[i]; pair.stop != nil && *pair.stop == (stop{manual: Upper}) {
			positions[bar] = pair.turned(controllers)[drawbar]
			bar++
		}
	}
	return positions
}
