package effect

import "math"

const (
	numLines = 16

	// The longest line's delay at sizes 0 and 1. The others step down from it by equal
	// ratios, to lineSpread times shorter.
	roomSeconds = 0.045
	hallSeconds = 0.1
	lineSpread  = 3.7

	// At dampingHz, full damping adds fullDamping times the decay's own rate of loss.
	// What it adds goes with the square of the frequency and the cube of the knob.
	dampingHz   = 4000
	fullDamping = 3

	nepersIn60dB = 3 * math.Ln10
)

// reverb is a feedback delay network behind a diffuser for each channel. Every line
// loses in proportion to its length, so all paths through it decay at one rate.
type reverb struct {
	rate        float64
	tape        tape
	left, right diffuser
	lines       [numLines]reverbLine // shortest first
	scatterer   scatterer

	space     space
	resized   bool // the lines' delays are not yet those of the space
	splice    splice
	inputGain float32
	blend     blend
}

// A space is the knobs that shape the network.
type space struct{ size, decaySeconds, damping float64 }

// A reverbLine is a one-pole low-pass, then a delay.
type reverbLine struct {
	head int64
	// Delays in frames: the one being left behind, the one in use, and the space's.
	before, delay, wanted int64
	proportion            float64 // of the longest line's delay
	gain, pole, state     float32
}

func newReverb(rate float64, v *knobValues) *reverb {
	r := &reverb{rate: rate, splice: newSplice(rate)}
	var free int64
	r.left, free = newDiffuser(diffuserSeconds[0], rate, free)
	r.right, free = newDiffuser(diffuserSeconds[1], rate, free)
	for i := range r.lines {
		line := &r.lines[i]
		line.proportion = math.Pow(lineSpread, float64(i)/(numLines-1)-1)
		line.head = free + wholeFrames(hallSeconds*line.proportion, rate) + 1
		free = line.head + 1
	}
	r.tape = newTape(free)
	r.tune(v)
	r.clear()
	return r
}

func (r *reverb) tune(v *knobValues) {
	r.blend = newBlend(v[ReverbMix])
	if s := (space{v[ReverbSize], v[ReverbDecay], v[ReverbDamping]}); s != r.space {
		r.shape(s)
	}
}

// shape gives the lines their lengths and losses.
func (r *reverb) shape(s space) {
	r.space = s
	r.scatterer.suit(s.decaySeconds, r.rate)
	longestSeconds := roomSeconds * math.Exp(s.size*math.Log(hallSeconds/roomSeconds))
	radians := 2 * math.Pi * dampingHz / r.rate
	dullness := fullDamping * s.damping * s.damping * s.damping / (radians * radians)
	kept := 0.0 // the share of the energy that survives one pass
	for i := range r.lines {
		line := &r.lines[i]
		seconds := longestSeconds * line.proportion
		line.wanted = wholeFrames(seconds, r.rate)
		r.resized = r.resized || line.wanted != line.delay

		nepers := nepersIn60dB * seconds / s.decaySeconds
		gain, pole := math.Exp(-nepers), poleForLoss(dullness*nepers)
		line.gain, line.pole = float32(gain*(1-pole)), float32(pole)
		kept += gain * gain / numLines
	}
	// The passes add up to kept/(1-kept) of what goes in, and each side hears half of
	// the lines. Undoing both makes the wet sound as strong as the dry, in any space.
	r.inputGain = float32(math.Sqrt((1 - kept) / kept / (numLines / 2)))
}

// poleForLoss finds the one-pole low-pass that loses k·ω² nepers at a low ω, in radians
// a frame. It solves pole/(1-pole)² = 2k.
func poleForLoss(k float64) float64 { return 4 * k / (4*k + 1 + math.Sqrt(8*k+1)) }

func (r *reverb) process(left, right []float32) {
	right = right[:len(left)]
	var x [numLines]float32
	for i := range left {
		dryLeft, dryRight := float32(admit(left[i])), float32(admit(right[i]))
		r.read(&x)
		wetLeft, wetRight := gather(&x)
		r.scatterer.step(&x)
		spread(&x, r.inputGain*r.left.step(&r.tape, dryLeft), r.inputGain*r.right.step(&r.tape, dryRight))
		r.write(&x)
		left[i], right[i] = r.blend.of(dryLeft, wetLeft), r.blend.of(dryRight, wetRight)
	}
}

// read takes a frame from the ends of the lines.
func (r *reverb) read(x *[numLines]float32) {
	if r.resized && !r.splice.active() {
		r.resize()
		r.splice.start()
	}
	t := r.tape
	for i := range r.lines {
		x[i] = t.read(r.lines[i].head, r.lines[i].delay)
	}
	if r.splice.active() {
		old := r.splice.step()
		for i := range r.lines {
			x[i] += old * (t.read(r.lines[i].head, r.lines[i].before) - x[i])
		}
	}
}

// write feeds a frame to the lines.
func (r *reverb) write(x *[numLines]float32) {
	t := r.tape
	for i := range r.lines {
		line := &r.lines[i]
		line.state = flush(line.gain*x[i] + line.pole*line.state)
		t.write(line.head, line.state)
	}
	r.tape.advance()
}

// gather gives each side eight lines of its own, so that the sides are unrelated and
// cannot cancel in mono. They take turns as left, right, right, left, which keeps
// their mean lengths alike.
func gather(x *[numLines]float32) (left, right float32) {
	for i := 0; i <= numLines-4; i += 4 {
		left += x[i] - x[i+3]
		right += x[i+1] - x[i+2]
	}
	return left, right
}

// spread adds each channel to its side's lines, so a panned sound's first echoes stay
// on its side. The signs differ from gather's, or the bass would add up in phase.
func spread(x *[numLines]float32, left, right float32) {
	for i := 0; i <= numLines-4; i += 4 {
		x[i] += left
		x[i+1] += right
		x[i+2] += right
		x[i+3] += left
		left, right = -left, -right
	}
}

func (r *reverb) resize() {
	for i := range r.lines {
		line := &r.lines[i]
		line.before, line.delay = line.delay, line.wanted
	}
	r.resized = false
}

func (r *reverb) clear() {
	r.tape.erase()
	for i := range r.lines {
		r.lines[i].state = 0
	}
	r.resize()
	r.splice.finish()
	r.scatterer.reset()
}

// skip forgets what is in the lines, lest a higher mix bring it back.
func (r *reverb) skip(int64) { r.clear() }

func (r *reverb) memoryFrames() int {
	return int(wholeFrames(hallSeconds, r.rate) + max(r.left.memoryFrames(), r.right.memoryFrames()))
}
