package engine

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/internal/base/kernel"
)

const gainRampSeconds = 0.01

// A kernel must be able to count the frames of a ramp.
const _ = uint(kernel.MaxSamples - gainRampSeconds*maxRate)

func gainOf(db float64) float32 {
	return float32(math.Pow(10, min(max(db, -maxGainDB), maxGainDB)/20))
}

// A gainRamp takes a gain from one value to another.
type gainRamp struct {
	from, to    float32
	end, frames int64
	curve       kernel.Curve // working space
}

func newGainRamp(rate float64, gain float32) gainRamp {
	return gainRamp{to: gain, frames: int64(gainRampSeconds * rate)}
}

func (g *gainRamp) moveTo(gain float32, now int64) {
	if gain != g.to {
		g.from = g.at(now)
		g.to, g.end = gain, now+g.frames
	}
}

func (g *gainRamp) settle() { g.end = 0 }

func (g *gainRamp) at(frame int64) float32 {
	if frame >= g.end {
		return g.to
	}
	return g.to + (g.from-g.to)*effect.SmoothStep(min(float32(g.end-frame)/float32(g.frames), 1))
}

// apply scales some frames, which start at now.
func (g *gainRamp) apply(k *kernel.Set, samples []float32, now int64) {
	if g.to != 1 || now < g.end {
		g.run(k.Scale, samples, samples, now)
	}
}

// mix adds some frames, which start at now, to dst.
func (g *gainRamp) mix(k *kernel.Set, dst, src []float32, now int64) {
	if g.to != 0 || now < g.end {
		g.run(k.Mix, dst[:len(src)], src, now)
	}
}

// run gives a kernel the frames before the move, those in it, and those after.
func (g *gainRamp) run(with func(dst, src []float32, gain *kernel.Curve, from int), dst, src []float32, now int64) {
	for len(dst) > 0 {
		frames, from := int64(len(dst)), int64(0)
		switch start := g.end - g.frames; {
		case now >= g.end:
			g.curve = kernel.Curve{g.to}
		case now < start:
			g.curve, frames = kernel.Curve{g.from}, min(frames, start-now)
		default:
			rise := float64(g.to - g.from)
			smoothStep := kernel.Arc{From: float64(g.from), To: float64(g.to), Bow: -rise, Skew: 2 * rise}
			g.curve.Set(smoothStep, 1/float64(g.frames))
			frames, from = min(frames, g.end-now), now-start
		}
		with(dst[:frames], src, &g.curve, int(from))
		dst, src, now = dst[frames:], src[frames:], now+frames
	}
}

// A balance is a zone's gain and pan.
type balance struct{ gainDB, pan float64 }

// gains keep the power of a centred sound constant, as a note's own pan does.
func (b balance) gains() (left, right float32) {
	side, mid := math.Sincos(b.pan * math.Pi / 4)
	return gainOf(b.gainDB) * float32(mid-side), gainOf(b.gainDB) * float32(mid+side)
}

// An output gives a chain's sound its balance.
type output struct{ left, right gainRamp }

func newOutput(rate float64, b balance) output {
	left, right := b.gains()
	return output{newGainRamp(rate, left), newGainRamp(rate, right)}
}

func (o *output) moveTo(b balance, now int64) {
	left, right := b.gains()
	o.left.moveTo(left, now)
	o.right.moveTo(right, now)
}

func (o *output) settle() {
	o.left.settle()
	o.right.settle()
}
