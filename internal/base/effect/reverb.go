package effect

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/param"
)

var (
	reverbTable  = &Table{Name: "reverb", Title: "Reverb"}
	reverbEffect = definition{table: reverbTable, build: newReverb, rings: true}

	reverbOn      = reverbTable.onSwitch(1201)
	reverbSize    = reverbTable.knob(quick, param.Number(1202, "size", param.Amount, 0, 1, "0.5", "From a small room to a hall"))
	reverbDecay   = reverbTable.knob(gentle, param.Number(1203, "decay", param.Seconds, 0.1, 30, "2", "Time for the tail to fall 60 dB"))
	reverbDamping = reverbTable.knob(quick, param.Number(1204, "damping", param.Amount, 0, 1, "0.3", "How much sooner the treble dies"))
	reverbMix     = reverbTable.knob(quick, param.Number(1205, "mix", param.Amount, 0, 1, "0.2", "Level of the reverb; the dry sound fades out towards 1"))
)

// Reverberates reports whether there is a reverb, whose tail has peaks that come and go.
func (s *Settings) Reverberates() bool { return s.Has(reverbOn) }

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

	maxRun = 64 // frames
)

// A run is a few frames of one line. It is shorter than any delay, so nothing in it
// depends on the rest, and each step of the network can be a tight loop of its own.
type run [maxRun]float32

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
	// sendLeft and sendRight, unless they are nil, add to what the next frames put into the lines.
	sendLeft, sendRight []float32

	// Working space.
	starts, ends    [numLines]run
	inLeft, inRight run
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

func newReverb(rate float64) stage {
	r := &reverb{rate: rate, splice: newSplice(rate)}
	var free int64
	r.left, free = newDiffuser(diffuserSeconds[0], rate, free)
	r.right, free = newDiffuser(diffuserSeconds[1], rate, free)
	for i := range r.lines {
		line := &r.lines[i]
		line.proportion = math.Pow(lineSpread, float64(i)/(numLines-1)-1)
		line.head = free + wholeFrames(hallSeconds*line.proportion, rate) + 1
		free = line.head + maxRun
	}
	r.tape = newTape(free)
	return r
}

func (r *reverb) tune(v *knobValues) {
	r.blend = newBlend(v[reverbMix])
	if s := (space{v[reverbSize], v[reverbDecay], v[reverbDamping]}); s != r.space {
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
	for len(left) > 0 {
		if r.resized && !r.splice.active() {
			r.resize()
			r.splice.start()
		}
		frames := min(len(left), maxRun, int(r.left[0].frames))
		if r.splice.active() {
			frames = min(frames, r.splice.remaining)
		}
		r.read(frames)
		r.gather(left[:frames], right[:frames])
		r.takeSend(frames)
		r.scatterer.mix(&r.starts, &r.ends, frames)
		r.left.process(&r.tape, r.inLeft[:frames])
		r.right.process(&r.tape, r.inRight[:frames])
		r.write(frames)
		left, right = left[frames:], right[frames:]
	}
}

// read takes some frames from the ends of the lines.
func (r *reverb) read(frames int) {
	for n := range r.lines {
		r.tape.readRun(r.lines[n].head, r.lines[n].delay, r.ends[n][:frames])
	}
	if !r.splice.active() {
		return
	}
	var share, old run
	for i := range frames {
		share[i] = r.splice.step()
	}
	for n := range r.lines {
		r.tape.readRun(r.lines[n].head, r.lines[n].before, old[:frames])
		for i, x := range r.ends[n][:frames] {
			r.ends[n][i] = x + share[i]*(old[i]-x)
		}
	}
}

// gather takes in the dry sound, and blends the lines into it. Each side has eight of
// its own, so that the sides are unrelated and cannot cancel in mono. They take turns as
// left, right, right, left, which keeps their mean lengths alike.
func (r *reverb) gather(left, right []float32) {
	x := &r.ends
	for i := range r.inLeft[:len(left)] {
		dryLeft, dryRight := float32(admit(left[i])), float32(admit(right[i]))
		wetLeft := (x[0][i] - x[3][i]) + (x[4][i] - x[7][i]) + (x[8][i] - x[11][i]) + (x[12][i] - x[15][i])
		wetRight := (x[1][i] - x[2][i]) + (x[5][i] - x[6][i]) + (x[9][i] - x[10][i]) + (x[13][i] - x[14][i])
		r.inLeft[i], r.inRight[i] = dryLeft, dryRight
		left[i], right[i] = r.blend.of(dryLeft, wetLeft), r.blend.of(dryRight, wetRight)
	}
}

func (r *reverb) takeSend(frames int) {
	if r.sendLeft == nil {
		return
	}
	for i := range frames {
		r.inLeft[i] += float32(admit(r.sendLeft[i]))
		r.inRight[i] += float32(admit(r.sendRight[i]))
	}
	r.sendLeft, r.sendRight = r.sendLeft[frames:], r.sendRight[frames:]
}

// scaleSend lets only a share of the send's next frames in.
func (r *reverb) scaleSend(share float32, frames int) {
	for i := range min(frames, len(r.sendLeft)) {
		r.sendLeft[i] *= share
		r.sendRight[i] *= share
	}
}

// write feeds some frames to the lines, four at a time. Each channel goes to its side's
// lines, so a panned sound's first echoes stay on its side. The signs differ from
// gather's, or the bass would add up in phase.
func (r *reverb) write(frames int) {
	gain := r.inputGain
	for n := 0; n < numLines; n += 4 {
		lines, x := (*[4]reverbLine)(r.lines[n:]), (*[4]run)(r.starts[n:])
		a, b, c, d := lines[0].state, lines[1].state, lines[2].state, lines[3].state
		for i := range x[0][:frames] {
			left, right := gain*r.inLeft[i], gain*r.inRight[i]
			a, b = lines[0].filter(a, x[0][i]+left), lines[1].filter(b, x[1][i]+right)
			c, d = lines[2].filter(c, x[2][i]+right), lines[3].filter(d, x[3][i]+left)
			x[0][i], x[1][i], x[2][i], x[3][i] = a, b, c, d
		}
		lines[0].state, lines[1].state, lines[2].state, lines[3].state = a, b, c, d
		gain = -gain
	}
	for n := range r.lines {
		r.tape.writeRun(r.lines[n].head, r.starts[n][:frames])
	}
	r.tape.advance(frames)
}

func (l *reverbLine) filter(state, x float32) float32 { return flush(l.gain*x + l.pole*state) }

func (r *reverb) resize() {
	for i := range r.lines {
		line := &r.lines[i]
		line.before, line.delay = line.delay, line.wanted
	}
	r.resized = false
}

func (r *reverb) reset() {
	r.tape.erase()
	for i := range r.lines {
		r.lines[i].state = 0
	}
	r.resize()
	r.splice.finish()
	r.scatterer.reset()
}

// skip forgets what is in the lines, lest a higher mix bring it back.
func (r *reverb) skip(int64) { r.reset() }

func (r *reverb) memoryFrames() int {
	return int(wholeFrames(hallSeconds, r.rate) + max(r.left.memoryFrames(), r.right.memoryFrames()))
}
