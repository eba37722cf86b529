package effect

import "math"

const (
	// hornTopHz is where the horn's driver rolls off: at the organ's highest tonewheel.
	hornTopHz = 6000

	// Depths of amplitude modulation at full directivity. Long waves bend round the drum.
	hornDepth = 0.9
	drumDepth = 0.6
)

// rotary is the speaker cabinet: a crossover sends the treble to a horn and the bass
// to a drum, which turn opposite ways. Each channel feeds its own microphone, so a
// panned sound stays on its side.
type rotary struct {
	rate        float64
	horn, drum  rotor
	left, right amplifier
	crossover   cutoff
	hornTop     cutoff
	width       float64
}

// An amplifier holds one channel's filters.
type amplifier struct {
	crossover crossover
	driver    butterworth
}

func newRotary(rate float64, v *knobValues) *rotary {
	hornSpeed, drumSpeed := rotorSpeeds(rate, v)
	return &rotary{
		rate:    rate,
		horn:    newRotor(rate, hornSpeed),
		drum:    newRotor(rate, drumSpeed),
		hornTop: newCutoff(hornTopHz, rate),
	}
}

// rotorSpeeds gives the speeds that the switch asks for, in radians a frame.
func rotorSpeeds(rate float64, v *knobValues) (horn, drum float64) {
	perRPM := 2 * math.Pi / (60 * rate)
	switch math.Round(v[RotarySpeed]) {
	case Slow:
		return perRPM * v[RotaryHornSlow], -perRPM * v[RotaryDrumSlow]
	case Fast:
		return perRPM * v[RotaryHornFast], -perRPM * v[RotaryDrumFast]
	}
	return 0, 0
}

func (r *rotary) tune(v *knobValues) {
	r.horn.target, r.drum.target = rotorSpeeds(r.rate, v)
	r.horn.pullUp, r.horn.pullDown = pullPerFrame(v[RotaryHornUp], r.rate), pullPerFrame(v[RotaryHornDown], r.rate)
	r.drum.pullUp, r.drum.pullDown = pullPerFrame(v[RotaryDrumUp], r.rate), pullPerFrame(v[RotaryDrumDown], r.rate)

	// Balance only turns down. The square leaves no corner in a sweep through the middle.
	toHorn, toDrum := max(v[RotaryBalance], 0), max(-v[RotaryBalance], 0)
	directivity, reflections := v[RotaryDirectivity], v[RotaryReflections]
	r.horn.shape(v[RotaryHornRadius], hornDepth*directivity, reflections, 1-toDrum*toDrum)
	r.drum.shape(v[RotaryDrumRadius], drumDepth*directivity, reflections, 1-toHorn*toHorn)

	r.crossover = newCutoff(v[RotaryCrossover], r.rate)
	r.width = v[RotaryWidth]
}

func (r *rotary) process(left, right []float32) {
	right = right[:len(left)]
	for i := range left {
		bassLeft, trebleLeft := r.split(&r.left, left[i])
		bassRight, trebleRight := r.split(&r.right, right[i])
		hornLeft, hornRight := r.horn.play(trebleLeft, trebleRight)
		drumLeft, drumRight := r.drum.play(bassLeft, bassRight)

		heardLeft, heardRight := hornLeft+drumLeft, hornRight+drumRight
		mid, side := (heardLeft+heardRight)/2, r.width*(heardLeft-heardRight)/2
		left[i], right[i] = float32(flush(mid+side)), float32(flush(mid-side))
	}
}

// split gives one channel's feeds for the drum and the horn.
func (r *rotary) split(a *amplifier, sample float32) (bass, treble float64) {
	bass, treble = a.crossover.split(&r.crossover, admit(sample))
	treble, _ = a.driver.step(&r.hornTop, treble)
	return bass, treble
}

func (r *rotary) skip(frames int64) {
	r.horn.skip(frames)
	r.drum.skip(frames)
}

func (r *rotary) memoryFrames() int { return r.horn.left.memoryFrames() }
