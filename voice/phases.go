package voice

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
)

// phases are where a carrier and its modulator stand, in turns.
type phases struct{ carrierTurns, modulatorTurns float64 }

// startPhases returns the phases at which the layer's pair begins, with its frequencies multiplied
// by a ratio, and as if it had played for some frames. use says how the seed places a noise.
func (l *layer) startPhases(v *Voice, ratio, headStart float64, use uint64) phases {
	now := v.pool.now
	p := phases{
		carrierTurns:   l.pair.carrier.startTurns(ratio*l.from.carrier, now) + headStart*l.from.carrier,
		modulatorTurns: l.pair.modulator.startTurns(ratio*l.from.modulator, now) + headStart*l.from.modulator,
	}
	if l.pair.noise {
		p.modulatorTurns = uniform(l.seed, use)
	}
	return p
}

func (o operator) startTurns(turnsPerFrame float64, now int64) float64 {
	if o.free {
		return fraction(turnsPerFrame * float64(now))
	}
	return o.turns
}

// startIntegral has the integral of the frequency start from nothing, in true FM.
func (l *layer) startIntegral(p *phases) {
	if l.pair.mode == modeFM {
		p.carrierTurns -= l.from.index / (2 * math.Pi) * l.wave.At(p.modulatorTurns)
	}
}

// advance moves phases on by a share of the segment, over which the frequencies follow two arcs.
func (l *layer) advance(p *phases, share float64, carrier, modulator kernel.Arc, drift float64) {
	if l.pair.noise {
		modulator = kernel.Level(l.noiseTurns())
	}
	p.carrierTurns = fraction(p.carrierTurns + float64(l.frames)*carrier.Area(share) - drift)
	p.modulatorTurns = fraction(p.modulatorTurns + float64(l.frames)*modulator.Area(share))
}
