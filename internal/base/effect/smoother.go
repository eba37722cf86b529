package effect

import "math"

// Time constants with which knobs follow a change, in seconds.
const (
	atOnce = 0     // for what cannot click, or has inertia of its own
	quick  = 0.004 // for levels and filters
	gentle = 0.03  // for lengths of delay, whose movement bends the pitch, and the reverb's decay
)

// A smoother follows a knob through two one-pole filters in a row, so that neither
// the value nor its slope jumps.
type smoother struct {
	target, between, value float64
	pull                   float64 // the share of the distance covered each frame
	closeEnough            float64
}

func newSmoother(k Knob, rate, value float64) smoother {
	const inaudible = 1e-6 // of the knob's range
	s := smoother{
		target:      k.Limit(value),
		pull:        pullPerFrame(knobs[k].SmoothingSeconds, rate),
		closeEnough: inaudible * (knobs[k].Max - knobs[k].Min),
	}
	s.settle()
	return s
}

// advance moves on by some frames, and reports whether there is further to go.
func (s *smoother) advance(frames float64) bool {
	if s.arrived() {
		return false
	}
	remaining, first, second := math.Exp(frames*math.Log1p(-s.pull)), s.between-s.target, s.value-s.target
	s.between, s.value = s.target+first*remaining, s.target+(second+first*s.pull*frames)*remaining
	if math.Abs(s.target-s.between)+math.Abs(s.target-s.value) < s.closeEnough {
		s.settle()
	}
	return !s.arrived()
}

// plan moves on by a segment, and returns the values at its places.
func (s *smoother) plan(frames int) (values points) {
	values[0] = s.value
	for i := 1; i < len(values); i++ {
		s.advance(places[1] * float64(frames))
		values[i] = s.value
	}
	return values
}

func (s *smoother) arrived() bool { return s.value == s.target && s.between == s.target }

func (s *smoother) settle() { s.between, s.value = s.target, s.target }
