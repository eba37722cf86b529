package voice

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice/internal/approx"
	"github.com/sideband-synth/sideband/voice/internal/envelope"
)

// An lfoSource is the part of an LFO that is fixed while a note sounds.
type lfoSource struct {
	shape       lfoShape
	delayFrames int64
	startTurns  float64
	// free says that it runs on the pool's clock, in step in every note.
	free bool
}

// lfoSteerSeconds is how long a free LFO waits after its knob has moved, and then about how long it takes to get back in step.
const lfoSteerSeconds = 0.1

// An lfoSpeed is in turns a frame. beats is 0 for an LFO that has a rate.
type lfoSpeed struct{ turns, beats float64 }

func readLFO(p *patch.Patch, table string, rate float64) lfoSource {
	return lfoSource{
		shape: lfoShapes[p.Text(table+"wave")], delayFrames: frames(p.Number(table+"delay"), rate),
		startTurns: fraction(p.Number(table+"phase") / 360), free: p.Text(table+"phase") == "free",
	}
}

// readLFORate sets the LFO's speed from its rate, or from its beats and the tempo.
func (l *layer) readLFORate(p *parameters, pool *Pool, now int64) {
	speed := lfoSpeed{turns: p.values[lfoRate] / pool.rate}
	if p.given.has(lfoBeats) {
		speed = lfoSpeed{turns: pool.beats.perFrame / p.values[lfoBeats], beats: p.values[lfoBeats]}
	}
	if turned := speed.beats != l.lfoSpeed.beats || speed.beats == 0 && speed != l.lfoSpeed; turned && l.frames > 0 {
		l.lfoSettled = now + frames(lfoSteerSeconds, pool.rate)
	}
	l.lfoSpeed, l.lfoTurns = speed, speed.turns
}

// sharedCycles returns where every free LFO of the layer's speed stands on a frame.
func (l *layer) sharedCycles(pool *Pool, now int64) float64 {
	cycles := l.lfoSpeed.turns * float64(now)
	if l.lfoSpeed.beats != 0 {
		cycles = pool.beats.at(now) / l.lfoSpeed.beats
	}
	if l.pair.lfo.shape == lfoSaw {
		cycles += 0.5 // so that it drops on the beat
	}
	return cycles
}

// steerLFO hurries or slows a free LFO that a change of speed or of the beat has left out of step.
func (l *layer) steerLFO(pool *Pool, now int64) {
	if now < l.lfoSettled {
		return
	}
	behind := l.sharedCycles(pool, now) - l.lfoCycles
	behind -= math.RoundToEven(behind)
	pull := behind / max(lfoSteerSeconds*pool.rate, kernel.MaxSamples)
	l.lfoTurns = l.lfoSpeed.turns + within(pull, -l.lfoSpeed.turns, l.lfoSpeed.turns)
}

// startLFO puts the LFO at its phase for the start of the layer.
func (l *layer) startLFO(pool *Pool, now int64) {
	l.lfoCycles, l.lfoSeed = l.pair.lfo.startTurns, hash(l.seed, seedLFO)
	if l.pair.lfo.free {
		l.lfoCycles, l.lfoSeed = l.sharedCycles(pool, now), pool.seed
	}
}

type lfoShape uint8

const (
	lfoSine lfoShape = iota
	lfoTriangle
	lfoSquare
	lfoSaw
	lfoRandom
)

var lfoShapes = map[string]lfoShape{
	"sine": lfoSine, "triangle": lfoTriangle, "square": lfoSquare, "saw": lfoSaw, "random": lfoRandom,
}

// isSmooth reports whether the wave has no corners.
func (s lfoShape) isSmooth() bool { return s == lfoSine || s == lfoRandom }

// at returns the wave, from -1 to 1, some cycles after the note's start.
func (s lfoShape) at(cycles float64, seed uint64) float64 {
	whole, turns := math.Floor(cycles), fraction(cycles)
	switch s {
	case lfoTriangle:
		return 1 - math.Abs(4*fraction(turns+0.25)-2)
	case lfoSquare:
		return math.Copysign(1, 0.5-turns)
	case lfoSaw:
		return 2*fraction(turns+0.5) - 1
	case lfoRandom:
		from, to := uniform(seed, uint64(whole)), uniform(seed, uint64(whole)+1)
		return 2*lerp(from, to, smoothStep(turns)) - 1
	default:
		return approx.Sin(turns)
	}
}

// lfoOnset is 0 for the length of the delay, and then rises to 1 over as long again.
func lfoOnset(ageFrames, delayFrames float64) float64 {
	if ageFrames >= 2*delayFrames {
		return 1
	}
	return greater(ageFrames-delayFrames, 0) / delayFrames
}

// lfoCorner returns the frames to the next corner of lfoOnset, and whether that is 0 until then.
func lfoCorner(ageFrames, delayFrames int64) (frames int64, silent bool) {
	switch {
	case ageFrames < delayFrames:
		return delayFrames - ageFrames, true
	case ageFrames < 2*delayFrames:
		return 2*delayFrames - ageFrames, false
	default:
		return envelope.Forever, false
	}
}

func fraction(x float64) float64 { return x - math.Floor(x) }

// smoothStep rises from 0 to 1 with no slope or curvature at either end.
func smoothStep(x float64) float64 { return x * x * x * (10 + x*(6*x-15)) }
