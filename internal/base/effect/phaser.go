package effect

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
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
	kernels *kernel.Set
	rate    float64
	lfo     lfo
	centre  float64
	voicing course[phaserVoicing]
	blend   trebleBlend
	planned kernel.Phaser

	pairs, treble pairs
}

type phaserVoicing struct {
	// The square root of the filters' tan(π·hz/rate) is centre·exp(±swing).
	swing float64
	// feedback is the loop's gain, and trim takes off the power that it adds.
	feedback, trim, shelfCut float64
}

func newPhaser(kernels *kernel.Set, rate float64) stage {
	centre := math.Sqrt(math.Tan(math.Pi * phaserCentreHz / rate))
	p := &phaser{kernels: kernels, rate: rate, centre: centre, blend: newTrebleBlend(kernels, rate)}
	p.planned.Shelf = newHighPass(phaserShelfHz, rate)
	return p
}

func (p *phaser) tune(v *knobValues) {
	p.lfo.speed.add(radiansPerFrame(v[phaserRate], p.rate))
	feedback := v[phaserFeedback] * phaserLoopGain
	trim := math.Sqrt(1 - feedback*feedback)
	// Feedback weakens the copy at the notches, and this makes it cancel the dry sound there still.
	p.blend.tune(v[phaserMix], (1+feedback)/trim)
	gains := p.blend.gains.latest()
	p.voicing.add(phaserVoicing{
		swing: v[phaserDepth] * phaserSwingOctaves * math.Ln2 / 2, feedback: feedback, trim: trim,
		shelfCut: 1 - 1/(gains.dry+gains.wet*trim/(1-feedback)),
	})
}

func (p *phaser) longest() (int, bool) { return sweepFrames(p.rate), false }

func (p *phaser) plan(frames int) {
	c, k, wet := p.voicing.next(), &p.planned, p.blend.plan(frames)
	k.Wet = wet.curve(frames)
	k.Feedback = c.curve(frames, func(v phaserVoicing) float64 { return v.feedback })
	k.Trim = c.curve(frames, func(v phaserVoicing) float64 { return v.trim })
	k.ShelfCut = c.curve(frames, func(v phaserVoicing) float64 { return v.shelfCut })
	k.Moving = kernel.Moves(k.Wet, k.Feedback, k.Trim, k.ShelfCut)
	cos, sin := p.lfo.plan(frames)
	for channel, root := range [...]points{sin, cos} {
		for i := range root {
			root[i] = p.centre * math.Exp(c[i].swing*roundedTriangle(root[i]))
		}
		for power, term := range root.curve(frames) {
			k.Root[power][channel] = term
		}
	}
	for i := range k.AllPasses {
		kernel.Flush(k.AllPasses[i][:])
	}
	kernel.Flush(k.Shelf.Low[:])
}

func (p *phaser) process(left, right []float32, from int) {
	pairs := p.pairs.of(p.kernels, left, right)
	treble := p.treble[:len(pairs)]
	p.blend.filters.split(treble, pairs, pairs, from)
	p.kernels.Phaser(pairs, treble, &p.planned, from)
	p.kernels.Unzip(left, right, pairs)
	p.lfo.play(len(left))
}

func (p *phaser) reset() {
	p.lfo.reset()
	p.skip(0)
}

func (p *phaser) skip(frames int64) {
	p.lfo.skip(frames)
	p.voicing.settle()
	p.blend.reset()
	clear(p.planned.AllPasses[:])
	clear(p.planned.Shelf.Low[:])
}

func (p *phaser) follow(other stage) { p.lfo.follow(other.(*phaser).lfo) }

// memoryFrames is a cycle at the bottom of the sweep, which is longer than the filters delay any sound.
func (p *phaser) memoryFrames() int {
	return int(p.rate / phaserCentreHz * math.Exp2(phaserSwingOctaves))
}
