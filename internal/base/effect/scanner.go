package effect

import (
	"math"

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
	rate        float64
	motor       motor
	left, right sweptDelay
	// The switch has positions, so the stage smooths what they stand for.
	sweepFrames, wet smoother
}

func newScanner(rate float64) stage {
	const inaudible = 1e-6
	longest := scannerPositions[len(scannerPositions)-1].sweepSeconds * rate
	turning := motor{target: 2 * math.Pi * scannerHz / rate, pullDown: 1} // it has no inertia
	return &scanner{
		rate: rate, motor: turning,
		left: newSweptDelay(longest), right: newSweptDelay(longest),
		sweepFrames: smoother{pull: pullPerFrame(gentle, rate), closeEnough: inaudible},
		wet:         smoother{pull: pullPerFrame(quick, rate), closeEnough: inaudible},
	}
}

func (s *scanner) tune(v *knobValues) {
	position := scannerPositions[int(v[scannerPosition])]
	s.sweepFrames.target, s.wet.target = position.sweepSeconds*s.rate, position.wet
}

func (s *scanner) reset() {
	s.motor.reset()
	s.left.erase()
	s.right.erase()
	s.settle()
}

func (s *scanner) follow(other stage) { s.motor.follow(&other.(*scanner).motor) }

func (s *scanner) process(left, right []float32) {
	right = right[:len(left)]
	for i := 0; i < len(left) && (s.wet.value != 0 || s.wet.target != 0); i++ {
		s.motor.step()
		s.sweepFrames.step()
		s.wet.step()
		delay, wet := s.sweepFrames.value*max(1-s.motor.sin, 0)/2, s.wet.value
		// Dry and delayed sound add in power, not in amplitude, over most of the spectrum.
		gain := 1 + 0.6*wet*(1-wet)
		left[i], right[i] = scan(&s.left, left[i], delay, wet, gain), scan(&s.right, right[i], delay, wet, gain)
	}
}

func scan(line *sweptDelay, sample float32, delayFrames, wet, gain float64) float32 {
	dry := admit(sample)
	line.write(dry)
	return float32(flush(gain * (dry + wet*(line.read(delayFrames)-dry))))
}

func (s *scanner) skip(frames int64) {
	s.motor.skip(frames)
	s.settle()
}

func (s *scanner) settle() {
	s.sweepFrames.settle()
	s.wet.settle()
}

func (s *scanner) memoryFrames() int { return s.left.memoryFrames() }
