package effect

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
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

	// reverbFrames is its longest segment.
	reverbFrames = 256
)

// diffuserSeconds holds the delays of the left and the right channel's diffusers. They share no
// factor, so that their echoes do not pile up.
var diffuserSeconds = [2][kernel.Diffusers]float64{
	{0.00173, 0.00293, 0.00479, 0.00709, 0.01031},
	{0.00191, 0.00313, 0.00431, 0.00751, 0.00977},
}

// reverb is a feedback delay network behind a diffuser for each channel. Every line
// loses in proportion to its length, so all paths through it decay at one rate.
type reverb struct {
	network kernel.Network
	kernels *kernel.Set
	rate    float64

	tape      tape
	lines     [kernel.Lines]reverbLine // shortest first
	diffusers [2][kernel.Diffusers]diffuser
	// The network's places were found so many frames ago, and hold for so many more.
	sinceFound, stillFound int

	space     space
	resized   bool // the lines' delays are not yet those of the space
	splice    splice
	scatterer scatterer
	losses    course[losses]
	blend     course[blend]
	// planned says that the network's gains stand still at those.
	planned bool
	// sendLeft and sendRight, unless they are nil, add to what the next frames put into the lines.
	sendLeft, sendRight []float32
}

// A space is the knobs that shape the network.
type space struct{ size, decaySeconds, damping float64 }

// losses are each line's one-pole low-pass, and the gain of the input that makes up for them.
type losses struct {
	gains, poles [kernel.Lines]float64
	input        float64
}

type reverbLine struct {
	head int
	// Delays in frames: the one being left behind, the one in use, and the space's.
	before, delay, wanted int64
	proportion            float64 // of the longest line's delay
}

// A diffuser is one of the Schroeder all-passes ahead of the lines.
type diffuser struct {
	head  int
	delay int64
}

func newReverb(kernels *kernel.Set, rate float64) stage {
	r := &reverb{kernels: kernels, rate: rate, splice: newSplice(rate), scatterer: scatterer{rate: rate}}
	for side := range r.diffusers {
		for i, seconds := range diffuserSeconds[side] {
			delay := wholeFrames(seconds, rate)
			r.diffusers[side][i] = diffuser{r.tape.add(delay), delay}
		}
	}
	for i := range r.lines {
		line := &r.lines[i]
		line.proportion = math.Pow(lineSpread, float64(i)/(kernel.Lines-1)-1)
		line.head = r.tape.add(wholeFrames(hallSeconds*line.proportion, rate) + 1)
	}
	r.tape.allocate()
	return r
}

func (r *reverb) tune(v *knobValues) {
	r.blend.add(newBlend(v[reverbMix]))
	if s := (space{v[reverbSize], v[reverbDecay], v[reverbDamping]}); s != r.space {
		r.shape(s)
	} else {
		r.losses.add(*r.losses.latest())
	}
	r.planned = false
}

// shape gives the lines their lengths and losses.
func (r *reverb) shape(s space) {
	r.space = s
	r.scatterer.suit(s.decaySeconds)
	longestSeconds := roomSeconds * math.Exp(s.size*math.Log(hallSeconds/roomSeconds))
	radians := 2 * math.Pi * dampingHz / r.rate
	dullness := fullDamping * s.damping * s.damping * s.damping / (radians * radians)
	kept := 0.0 // the share of the energy that survives one pass
	var to losses
	for i := range r.lines {
		line := &r.lines[i]
		seconds := longestSeconds * line.proportion
		line.wanted = wholeFrames(seconds, r.rate)
		r.resized = r.resized || line.wanted != line.delay

		nepers := nepersIn60dB * seconds / s.decaySeconds
		gain, pole := math.Exp(-nepers), poleForLoss(dullness*nepers)
		to.gains[i], to.poles[i] = gain*(1-pole), pole
		kept += gain * gain / kernel.Lines
	}
	// The passes add up to kept/(1-kept) of what goes in, and each side hears half of
	// the lines. Undoing both makes the wet sound as strong as the dry, in any space.
	to.input = math.Sqrt((1 - kept) / kept / (kernel.Lines / 2))
	r.losses.add(to)
}

// poleForLoss finds the one-pole low-pass that loses k·ω² nepers at a low ω, in radians
// a frame. It solves pole/(1-pole)² = 2k.
func poleForLoss(k float64) float64 { return 4 * k / (4*k + 1 + math.Sqrt(8*k+1)) }

func (r *reverb) longest() (int, bool) {
	shortestLine := int(roomSeconds / lineSpread * r.rate)
	return r.splice.limit(min(reverbFrames, shortestLine-1)), false
}

func (r *reverb) plan(frames int) {
	n := &r.network
	if r.resized && !r.splice.active() {
		r.resize()
		r.splice.start()
	}
	n.Splicing = r.splice.active()
	if n.Splicing {
		n.OldShare = r.splice.oldShare(frames).curve(frames)
	}
	r.scatterer.plan(n, frames)
	if !r.planned {
		r.planGains(frames)
	}
}

func (r *reverb) planGains(frames int) {
	n, c, mix := &r.network, r.losses.next(), r.blend.next()
	n.Input, n.Dry, n.Wet = c.curve(frames, func(l losses) float64 { return l.input }), mix.curve(frames, dryOf), mix.curve(frames, wetOf)
	n.Moving = false
	for i := range kernel.Lines {
		gain := points{c[0].gains[i], c[1].gains[i], c[2].gains[i], c[3].gains[i]}.curve(frames)
		pole := points{c[0].poles[i], c[1].poles[i], c[2].poles[i], c[3].poles[i]}.curve(frames)
		for power := range gain {
			n.Gains[power][i], n.Poles[power][i] = gain[power], pole[power]
		}
		n.N[i], n.Moving = 0, n.Moving || kernel.Moves(gain, pole)
	}
	r.planned = !n.Moving && !kernel.Moves(n.Input, n.Dry, n.Wet)
}

func (r *reverb) process(left, right []float32, from int) {
	for len(left) > 0 {
		if r.stillFound == 0 {
			r.findPlaces()
		}
		frames := min(len(left), r.stillFound)
		if shortest := int(r.diffusers[0][0].delay); shortest < kernel.MaxLanes {
			frames = min(frames, shortest)
		}
		sendLeft, sendRight := r.takeSend(frames)
		tape := r.tape.samples[r.sinceFound:]
		r.kernels.Scatter(left[:frames], right[:frames], sendLeft, sendRight, tape, &r.network, from)
		r.kernels.Damp(frames, tape, &r.network)

		r.tape.now += int64(frames)
		r.sinceFound, r.stillFound = r.sinceFound+frames, r.stillFound-frames
		r.splice.play(frames)
		r.scatterer.play(frames)
		left, right, from = left[frames:], right[frames:], from+frames
	}
}

// findPlaces tells the network where on the tape each delay is written and read.
func (r *reverb) findPlaces() {
	n, on := &r.network, r.tape.locator()
	for i := range r.lines {
		line := &r.lines[i]
		n.Heads[i], n.Ends[i] = on.find(line.head, 0), on.find(line.head, line.delay)
		if n.Splicing {
			n.OldEnds[i] = on.find(line.head, line.before)
		}
	}
	for side := range r.diffusers {
		for i, d := range r.diffusers[side] {
			n.DiffuserHeads[side][i], n.DiffuserEnds[side][i] = on.find(d.head, 0), on.find(d.head, d.delay)
		}
	}
	r.sinceFound, r.stillFound = 0, on.frames
}

// takeSend returns the send's next frames, or nil if there is none.
func (r *reverb) takeSend(frames int) (left, right []float32) {
	if r.sendLeft != nil {
		left, right = r.sendLeft[:frames], r.sendRight[:frames]
		r.sendLeft, r.sendRight = r.sendLeft[frames:], r.sendRight[frames:]
	}
	return left, right
}

// scaleSend lets only a share of the send's next frames in.
func (r *reverb) scaleSend(share *kernel.Curve, frames, from int) {
	if r.sendLeft != nil {
		r.kernels.Scale(r.sendLeft[:frames], r.sendLeft, share, from)
		r.kernels.Scale(r.sendRight[:frames], r.sendRight, share, from)
	}
}

func (r *reverb) resize() {
	for i := range r.lines {
		line := &r.lines[i]
		line.before, line.delay = line.delay, line.wanted
	}
	r.resized, r.stillFound = false, 0
}

func (r *reverb) reset() {
	r.tape.erase()
	clear(r.network.States[:])
	r.resize()
	r.splice.finish()
	r.scatterer.reset()
	r.losses.settle()
	r.blend.settle()
	r.planned = false
}

// skip forgets what is in the lines, lest a higher mix bring it back.
func (r *reverb) skip(int64) { r.reset() }

func (r *reverb) memoryFrames() int {
	var diffusing [2]int64
	for side := range r.diffusers {
		for _, d := range r.diffusers[side] {
			diffusing[side] += d.delay
		}
	}
	return int(wholeFrames(hallSeconds, r.rate) + max(diffusing[0], diffusing[1]))
}
