package effect

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/param"
)

var (
	phaserTable  = &Table{Name: "phaser", Title: "Phaser"}
	phaserEffect = definition{table: phaserTable, build: newPhaser}

	phaserOn       = phaserTable.onSwitch(1401)
	phaserRate     = phaserTable.knob(gentle, lfoRate(1402, "0.4"))
	phaserDepth    = phaserTable.knob(gentle, param.Number(1403, "depth", param.Amount, 0, 1, "0.75", "How far the notches are swept; at 1, two octaves each way"))
	phaserFeedback = phaserTable.knob(quick, param.Number(1404, "feedback", param.Amount, 0, 1, "0.4", "How sharp the peak between the notches is"))
	phaserMix      = phaserTable.knob(quick, param.Number(1405, "mix", param.Amount, 0, 1, "0.5", "From dry, through the deepest notches at 0.5, to the shifted sound alone"))
)

const (
	// The all-pass filters' frequency at the middle of the sweep, and how far it goes each way at full depth.
	phaserCentreHz     = 700
	phaserSwingOctaves = 2
	// phaserLoopGain is the gain round the loop at full feedback, which makes a peak of 9 dB.
	phaserLoopGain = 0.75
	// The filters have a second peak at the very top, which would hiss. A shelf from here takes it off.
	phaserShelfHz = 10000
)

// phaser adds to each channel a copy that has passed four swept all-pass filters, as a Phase 90
// or a Small Stone does. That makes a peak at the filters' frequency, and a notch to either
// side. The right channel's sweep is a quarter of a cycle ahead of the left's.
type phaser struct {
	rate float64
	lfo  motor
	// The square root of the filters' tan(π·hz/rate) is centre·exp(±swing).
	centre, swing float64
	// feedback is the loop's gain, and trim takes off the power that it adds.
	feedback, trim      float64
	blend               trebleBlend
	shelfPull, shelfCut float64
	left, right         phaserChannel
}

type phaserChannel struct {
	bass      stateVariable
	allPasses [4]float64 // the state of each
	shelf     onePole
}

func newPhaser(rate float64) stage {
	centre := math.Sqrt(math.Tan(math.Pi * phaserCentreHz / rate))
	return &phaser{rate: rate, lfo: newLFO(), centre: centre, blend: newTrebleBlend(rate), shelfPull: onePolePull(phaserShelfHz, rate)}
}

func (p *phaser) tune(v *knobValues) {
	p.lfo.target = radiansPerFrame(v[phaserRate], p.rate)
	p.swing = v[phaserDepth] * phaserSwingOctaves * math.Ln2 / 2
	p.feedback = v[phaserFeedback] * phaserLoopGain
	p.trim = math.Sqrt(1 - p.feedback*p.feedback)
	// Feedback weakens the copy at the notches, and this makes it cancel the dry sound there still.
	p.blend.set(v[phaserMix], (1+p.feedback)/p.trim)
	p.shelfCut = 1 - 1/(p.blend.dry+p.blend.wet*p.trim/(1-p.feedback))
}

func (p *phaser) process(left, right []float32) {
	right = right[:len(left)]
	for i := range left {
		p.lfo.step()
		left[i], right[i] = p.play(&p.left, left[i], p.lfo.sin), p.play(&p.right, right[i], p.lfo.cos)
	}
}

// play takes one sample through a channel. Each filter rotates its input and its state, and
// so keeps their energy: no sweep can make the loop unstable.
func (p *phaser) play(channel *phaserChannel, sample float32, lfo float64) float32 {
	root := p.centre * math.Exp(p.swing*roundedTriangle(lfo))
	scale := 2 / (1 + root*root)
	direct, crossed := 1-scale, root*scale

	// The loop has no delay, which would detune it. So its output is solved for, from what
	// the states alone would give and the share of the input that passes at once.
	fromStates, through := 0.0, 1.0
	for _, state := range &channel.allPasses {
		fromStates = direct*fromStates + crossed*state
		through *= direct
	}
	dry, treble := p.blend.split(&channel.bass, sample)
	x := (p.trim*treble + p.feedback*fromStates) / (1 - p.feedback*through)
	for i, state := range &channel.allPasses {
		channel.allPasses[i] = flush(crossed*x - direct*state)
		x = direct*x + crossed*state
	}
	out := dry + p.blend.wet*x
	return float32(flush(out - p.shelfCut*channel.shelf.highPass(p.shelfPull, out)))
}

func (p *phaser) reset() {
	p.lfo.reset()
	p.left, p.right = phaserChannel{}, phaserChannel{}
}

func (p *phaser) skip(frames int64) {
	p.lfo.skip(frames)
	p.left, p.right = phaserChannel{}, phaserChannel{}
}

func (p *phaser) follow(other stage) { p.lfo.follow(&other.(*phaser).lfo) }

// memoryFrames is a cycle at the bottom of the sweep, which is longer than the filters delay any sound.
func (p *phaser) memoryFrames() int {
	return int(p.rate / phaserCentreHz * math.Exp2(phaserSwingOctaves))
}
