package effect

import (
	"github.com/sideband-synth/sideband/internal/base/kernel"
	"github.com/sideband-synth/sideband/internal/base/param"
)

// The scanner is part of the organ's table. It has no on switch, since off is one of its positions.
var (
	scannerTable  = &Table{Name: "organ", Title: "Scanner"}
	scannerEffect = definition{table: scannerTable, build: newScanner}

	scannerPosition = scannerTable.knob(atOnce, param.Choice(822, "scanner", "off", "Scanner vibrato (v) or chorus (c), and its depth",
		"off", "v1", "v2", "v3", "c1", "c2", "c3"))
)

const scannerHz = 6.9

// scannerPositions are off, V1 to V3 and C1 to C3: how far the delay is swept,
// and the share of the output that is delayed.
var scannerPositions = [...]struct{ sweepSeconds, wet float64 }{
	{0, 0},
	{0.0003, 1}, {0.00055, 1}, {0.0009, 1},
	{0.0003, 0.5}, {0.00055, 0.5}, {0.0009, 0.5},
}

// scanner is the organ's vibrato: a delay swept by a pick-up that turns past the
// taps of a delay line. Its chorus is that, mixed with the dry sound.
type scanner struct {
	rate   float64
	pickUp lfo
	line   *sweptDelay
	// The switch has positions, so the stage smooths what they stand for.
	sweepFrames, wet smoother

	// These are the segment's.
	heard bool
	dry   kernel.Curve
	tap   tap
}

func newScanner(kernels *kernel.Set, rate float64) stage {
	const inaudible = 1e-6
	longest := scannerPositions[len(scannerPositions)-1].sweepSeconds * rate
	var turning lfo
	turning.speed.add(radiansPerFrame(scannerHz, rate))
	return &scanner{
		rate: rate, pickUp: turning, line: newSweptDelay(kernels, longest),
		sweepFrames: smoother{pull: pullPerFrame(gentle, rate), closeEnough: inaudible},
		wet:         smoother{pull: pullPerFrame(quick, rate), closeEnough: inaudible},
	}
}

func (s *scanner) tune(v *knobValues) {
	position := scannerPositions[int(v[scannerPosition])]
	s.sweepFrames.target, s.wet.target = position.sweepSeconds*s.rate, position.wet
}

func (s *scanner) reset() {
	s.pickUp.reset()
	s.line.erase()
	s.settle()
}

func (s *scanner) follow(other stage) { s.pickUp.follow(other.(*scanner).pickUp) }

func (s *scanner) longest() (int, bool) {
	return sweepFrames(s.rate), !s.sweepFrames.arrived() || !s.wet.arrived()
}

func (s *scanner) plan(frames int) {
	sweep, wet := s.sweepFrames.plan(frames), s.wet.plan(frames)
	s.heard = wet != (points{})
	if !s.heard {
		return
	}
	_, sin := s.pickUp.plan(frames)
	var dry, delayed, delay points
	for i, share := range wet {
		// Dry and delayed sound add in power, not in amplitude, over most of the spectrum.
		gain := 1 + 0.6*share*(1-share)
		dry[i], delayed[i], delay[i] = gain*(1-share), gain*share, sweep[i]*(1-sin[i])/2
	}
	s.dry = dry.curve(frames)
	s.line.aim(&s.tap, &delayed, &delay, frames)
}

func (s *scanner) process(left, right []float32, from int) {
	if !s.heard {
		return
	}
	k := s.line.kernels
	k.Unzip(left, right, s.line.input().of(k, left, right))
	s.line.write(len(left))
	for channel, sound := range [...][]float32{left, right} {
		k.Scale(sound, sound, &s.dry, from)
		s.line.read(sound, channel, &s.tap, from)
	}
	s.pickUp.play(len(left))
}

func (s *scanner) skip(frames int64) {
	s.pickUp.skip(frames)
	s.settle()
}

func (s *scanner) settle() {
	s.sweepFrames.settle()
	s.wet.settle()
}

func (s *scanner) memoryFrames() int { return s.line.memoryFrames() }
