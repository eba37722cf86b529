package voice

import "math"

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
func (l *layer) startIntegral(p *phases, v *Voice) {
	if l.pair.mode == modeFM {
		p.carrierTurns -= l.from.index / (2 * math.Pi) * v.pool.mixer.waveAt(l.wave, p.modulatorTurns)
	}
}

// advance moves phases on by some frames, over which the frequencies ran along two lines.
func (l *layer) advance(p *phases, frames int64, carrier, modulator line, drift float64) {
	span := float64(frames)
	p.carrierTurns = fraction(p.carrierTurns + span*(carrier.from+carrier.to)/2 - drift)
	if l.pair.noise {
		p.modulatorTurns = fraction(p.modulatorTurns + span*l.noiseTurns())
	} else {
		p.modulatorTurns = fraction(p.modulatorTurns + span*(modulator.from+modulator.to)/2)
	}
}
