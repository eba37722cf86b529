package effect

import "math/bits"

// A tape is one ring of samples that holds several delay lines end to end. Each is
// known by its head, the place where it is written.
//
// What was written before the last erase reads as silence, so erasing takes no time,
// and no memory is touched until sound passes through it.
type tape struct {
	samples []float32 // a power of two of them
	now     int64     // frames since the last erase
}

// newTape makes room for lines whose longest delays add up to some frames.
func newTape(frames int64) tape {
	return tape{samples: make([]float32, 1<<bits.Len64(uint64(frames)))}
}

// writeRun writes the next frames, of which there may be as many as lie free past the head.
func (t *tape) writeRun(head int64, run []float32) {
	done := copy(t.samples[(t.now+head)&int64(len(t.samples)-1):], run)
	copy(t.samples, run[done:])
}

// readRun gives, for each of the next frames, what a head wrote some frames before it.
// The run must be no longer than that delay.
func (t *tape) readRun(head, frames int64, run []float32) {
	done := copy(run, t.samples[(t.now+head-frames)&int64(len(t.samples)-1):])
	copy(run[done:], t.samples)
	if frames > t.now {
		clear(run[:min(frames-t.now, int64(len(run)))])
	}
}

func (t *tape) advance(frames int) { t.now += int64(frames) }
func (t *tape) erase()             { t.now = 0 }

// spliceSeconds is how long a splice takes.
const spliceSeconds = 0.04

// A splice changes a delay by fading from the old length to the new. Unlike a sweep it
// bends no pitch, and whole frames need no interpolation, which would dull every pass.
type splice struct{ frames, remaining int }

func newSplice(rate float64) splice { return splice{frames: int(spliceSeconds * rate)} }

func (s *splice) start()       { s.remaining = s.frames }
func (s *splice) finish()      { s.remaining = 0 }
func (s *splice) active() bool { return s.remaining > 0 }

// step advances one frame and gives the old length's share, along a curve with no corners.
func (s *splice) step() float32 {
	s.remaining--
	return SmoothStep(float32(s.remaining) / float32(s.frames))
}

// SmoothStep goes from 0 to 1 along an S, which has no corners to be heard.
func SmoothStep(x float32) float32 { return x * x * (3 - 2*x) }
