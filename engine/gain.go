package engine

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/effect"
)

const gainRampSeconds = 0.01

func gainOf(db float64) float32 {
	return float32(math.Pow(10, min(max(db, -maxGainDB), maxGainDB)/20))
}

// A gainRamp takes a gain from one value to another.
type gainRamp struct {
	from, to    float32
	end, frames int64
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
func (g *gainRamp) apply(samples []float32, now int64) {
	moving := int(min(max(g.end-now, 0), int64(len(samples))))
	for i := range samples[:moving] {
		samples[i] *= g.at(now + int64(i))
	}
	for i := moving; g.to != 1 && i < len(samples); i++ {
		samples[i] *= g.to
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
