package effect

import "math"

// A motor turns a rotor, whose speed approaches the one asked for exponentially.
// Speeds are in radians a frame, and negative for clockwise.
type motor struct {
	// These are what tune last asked for.
	target, pullUp, pullDown float64
	// spin is the motion at the start of the segment, of which some frames have been played.
	spin   spin
	played int64
}

type spin struct{ angle, speed, target, pull float64 }

// after is the spin so many frames later, where each frame first changes the speed and then the angle.
func (s spin) after(frames float64) spin {
	const arrived = 1e-15
	s.angle += frames * s.target
	if gap := s.speed - s.target; math.Abs(gap) > arrived && frames > 0 {
		remaining := math.Exp(frames * math.Log1p(-s.pull))
		s.angle += gap * (1 - remaining) * (1 - s.pull) / s.pull
		s.speed = s.target + gap*remaining
	}
	return s
}

// reset brings the rotor to its speed at once, side-on to the microphones, where both hear it alike.
func (m *motor) reset() {
	m.spin, m.played = spin{angle: math.Pi / 2, speed: m.target, target: m.target, pull: 1}, 0
}

// follow takes another motor's angle and speed, and keeps its own target.
func (m *motor) follow(other *motor) { m.spin, m.played = other.spin, other.played }

// catchUp moves the spin on to this frame, and heads for the target from there.
func (m *motor) catchUp() {
	s := m.spin.after(float64(m.played))
	s.angle = withinTurn(s.angle)
	s.target, s.pull = m.target, m.pullDown
	if m.target*m.target > s.speed*s.speed {
		s.pull = m.pullUp
	}
	m.spin, m.played = s, 0
}

// plan returns the cosine and the sine of the angle over the next segment.
func (m *motor) plan(frames int) (cos, sin points) {
	m.catchUp()
	for i, x := range places {
		sin[i], cos[i] = math.Sincos(m.spin.after(1 + x*float64(frames)).angle)
	}
	return cos, sin
}

// play counts some frames of the segment.
func (m *motor) play(frames int) { m.played += int64(frames) }

func (m *motor) skip(frames int64) {
	m.catchUp()
	m.played = frames
}

// speedAfter is the speed that skip would leave.
func (m motor) speedAfter(frames int64) float64 {
	m.catchUp()
	return m.spin.after(float64(frames)).speed
}
