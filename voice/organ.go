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

// Drawbar returns the source that moves one drawbar, counted from 0.
func Drawbar(manual Manual, bar int) Source {
	return firstDrawbar + Source(int(manual)*Drawbars+bar)
}

// ForgetDrawbars leaves every drawbar to the patch.
func (c *Controllers) ForgetDrawbars() { clear(c[firstDrawbar:]) }

// drawbar is the slot of a wheel's drawbar position, from 0 to 8.
var drawbar = extraSlot()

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

// A stop is what an organ adds to a pair. The pairs of any other instrument have
// a nil stop, on which plays, maySlide and foldBack change nothing.
type stop struct {
	kind   stopKind
	manual Manual
	bar    int // of a drawbar, counted from 0
}

type stopKind uint8

const (
	drawbarStop stopKind = iota
	percussionStop
	clickStop
)

func (s *stop) is(kind stopKind) bool { return s != nil && s.kind == kind }

func (s *stop) isWheel() bool { return s.is(drawbarStop) || s.is(percussionStop) }

func (s *stop) isUpperDrawbar() bool { return s.is(drawbarStop) && s.manual == Upper }

func (s *stop) plays(note *Note) bool {
	if s == nil {
		return true
	}
	return note.Manual == s.manual && (note.Detached || s.kind != percussionStop)
}

// maySlide is false for an organ, whose keys each have their own wheels.
func (s *stop) maySlide() bool { return s == nil }

// foldBack moves a frequency by octaves to where there is a wheel for it.
func (s *stop) foldBack(hz float64) float64 {
	if s == nil {
		return hz
	}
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

// stopGain is the factor that an organ adds to a layer's level.
func (l *layer) stopGain(p *parameters) float64 {
	switch {
	case l.pair.stop.is(drawbarStop):
		return drawbarGain(p.values[drawbar])
	case l.pair.stop.is(clickStop):
		return l.clickGain
	default:
		return 1
	}
}

func isOrgan(p *patch.Patch) bool { return p.Has("organ") }

// drawbarKeys are the live keys of the upper manual's drawbars.
var drawbarKeys = func() (keys [Drawbars]string) {
	for bar := range keys {
		keys[bar] = fmt.Sprint("organ.bar", bar+1)
	}
	return keys
}()

// manualKeys are the keys that hold each manual's nine digits.
var manualKeys = [numManuals]string{Upper: "organ.drawbars", Lower: "organ.lower", Pedals: "organ.pedals"}

func drawbarParameter(bar int) Parameter {
	return Parameter{scope: drawbarScope, slot: drawbar, number: uint16(bar)}
}

func findDrawbar(p *patch.Patch, key string) (Parameter, bool) {
	bar := slices.Index(drawbarKeys[:], key)
	if bar < 0 || !isOrgan(p) {
		return Parameter{}, false
	}
	return drawbarParameter(bar), true
}

// setDrawbar moves a drawbar of the upper manual.
func (p *Program) setDrawbar(bar int, position float64) {
	for i := range p.pairs {
		if pair := &p.pairs[i]; pair.stop.isUpperDrawbar() && pair.stop.bar == bar {
			pair.set(drawbar, min(max(position, 0), fullDrawbar))
			return
		}
	}
}

// organPairs expands an [organ] table. Every wheel is a copy of the top-level
// pair that runs on the engine's clock, so keys that share a wheel are in phase.
func organPairs(p *patch.Patch, controls []boundControl, rate float64) []pair {
	wheel := readTopLevel(p, controls, rate)
	wheel.carrier.free = true
	wheel.modulator.free = true
	wheel.fix(layerLevel, wheelLevel)
	wheel.fix(drawbar, fullDrawbar)
	wheel.fix(ampEnvelope.velocity, 0)

	var pairs []pair
	interval, percussive := percussionSemitones[p.Text("organ.percussion")]
	for manual := range numManuals {
		if manual != Upper && !p.Has(manualKeys[manual]) {
			continue
		}
		for bar := range Drawbars {
			if manual == Upper && percussive && bar == Drawbars-1 {
				break // percussion borrows the last drawbar's contact
			}
			pairs = append(pairs, drawbarPair(p, wheel, manual, bar, controls))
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

func drawbarPair(p *patch.Patch, wheel pair, manual Manual, bar int, controls []boundControl) pair {
	wheel.name = fmt.Sprint("drawbar", manual, bar)
	wheel.stop = &stop{kind: drawbarStop, manual: manual, bar: bar}
	wheel.transpose *= semitones(drawbarSemitones[bar])

	target := drawbarParameter(bar)
	fromMIDI := boundControl{Control: Control{Source: Drawbar(manual, bar), to: fullDrawbar}, target: target}
	wheel.controls = append(slices.Clip(wheel.controls), fromMIDI)
	if manual != Upper {
		digit := p.Text(manualKeys[manual])[bar]
		wheel.set(drawbar, float64(digit-'0'))
		return wheel
	}
	wheel.set(drawbar, p.Number(drawbarKeys[bar]))
	for _, control := range controls {
		if control.target == target {
			wheel.controls = append(wheel.controls, control)
		}
	}
	return wheel
}

func percussionPair(p *patch.Patch, wheel pair, interval float64) pair {
	level, seconds := float64(percussionLevel), float64(fastPercussionSeconds)
	if isOn(p, "organ.percussion_soft") {
		level *= decibels(softPercussionDB)
	}
	if p.Text("organ.percussion_decay") == "slow" {
		seconds = slowPercussionSeconds
	}
	wheel.name = "percussion"
	wheel.stop = &stop{kind: percussionStop, manual: Upper}
	wheel.transpose *= semitones(interval)
	wheel.amp = envelope.Shape{}
	wheel.fix(layerLevel, level)
	wheel.fix(ampEnvelope.decay, seconds)
	wheel.fix(ampEnvelope.sustain, 0)
	return wheel
}

// clickPair makes a manual's key click, which takes only its level and pan from the patch.
func clickPair(wheel pair, manual Manual, level, rate float64) pair {
	click := pair{
		name: fmt.Sprint("click", manual), stop: &stop{kind: clickStop, manual: manual},
		mode: modeRing, keys: wheel.keys, velocities: wheel.velocities, transpose: 1, copies: 1,
		amp: envelope.Shape{OneShot: true, Points: []envelope.Point{
			{Frame: frames(clickRiseSeconds, rate), Level: 1}, {Frame: frames(clickSeconds, rate)},
		}},
	}
	click.given = allSlots &^ setOf(pitchDepth, lfoBeats)
	click.filterOff = true
	click.own = allSlots &^ setOf(patchLevel, pan)
	click.set(patchLevel, wheel.values[patchLevel])
	click.set(pan, wheel.values[pan])
	click.set(layerLevel, level*clickLevel)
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

// joinWheel gives a wheel the phase of an earlier note on the same wheel, if a
// bend has taken that off the engine's clock. It leaves any other layer alone.
func (l *layer) joinWheel(v *Voice, now int64) {
	if !l.pair.stop.isWheel() {
		return
	}
	const sameFrequency = 1e-9
	target := l.ramp.to.carrier
	for _, earlier := range v.pool.active {
		for i := 0; earlier.offClock && earlier.born < now && i < earlier.used; i++ {
			other := &earlier.layers[i]
			if other == l || other.ended || other.dormant() || !other.pair.stop.isWheel() || math.Abs(other.ramp.to.carrier-target) > sameFrequency*target {
				continue
			}
			// What is left of its bend will put it further ahead.
			here := lerp(other.from.carrier, other.to.carrier, other.progress(now))
			ahead := (here - target) * float64(max(other.ramp.end-now, 0)) / 2
			l.carrierTurns = fraction(other.carrierTurns + float64(now-other.start)*(other.from.carrier+here)/2 + ahead)
			v.offClock = true
			return
		}
	}
}

// setClickGain gives a key click the level of the loudest drawbar or percussion
// that its note closes a contact on. It leaves any other layer alone.
func (l *layer) setClickGain(v *Voice, note *Note) {
	if !l.pair.stop.is(clickStop) {
		return
	}
	for i := range v.program.pairs {
		if pair := &v.program.pairs[i]; pair.stop.isWheel() && pair.plays(note) {
			gain := pair.values[layerLevel] * drawbarGain(pair.drawbarPosition(&v.controllers))
			l.clickGain = max(l.clickGain, gain)
		}
	}
}

// drawbarPosition returns where a wheel's drawbar stands once its controls have moved it.
func (p *parameters) drawbarPosition(controllers *Controllers) float64 {
	position := p.values[drawbar]
	for i := range p.controls {
		control := &p.controls[i]
		if value, moved := control.Value(controllers); moved && *p.suspended&control.bit == 0 && control.target.slot == drawbar {
			position = value
		}
	}
	return position
}

// Registration returns where the upper manual's drawbars stand, from 0 to 8.
func (p *Program) Registration(controllers *Controllers) (positions [Drawbars]float64) {
	for i := range p.pairs {
		if pair := &p.pairs[i]; pair.stop.isUpperDrawbar() {
			positions[pair.stop.bar] = pair.drawbarPosition(controllers)
		}
	}
	return positions
}
