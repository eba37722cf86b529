package effect

import "math"

// A motor turns a rotor, whose speed approaches the one asked for exponentially.
// Speeds are in radians a frame, and negative for clockwise.
type motor struct {
	cos, sin         float64 // of the rotor's angle
	speed, target    float64
	pullUp, pullDown float64
}

// reset brings the rotor to its speed at once, side-on to the microphones, where both hear it alike.
func (m *motor) reset() { m.cos, m.sin, m.speed = 0, 1, m.target }

// follow takes another motor's angle and speed, and keeps its own target.
func (m *motor) follow(other *motor) { m.cos, m.sin, m.speed = other.cos, other.sin, other.speed }

func (m *motor) pull() float64 {
	if m.target*m.target > m.speed*m.speed {
		return m.pullUp
	}
	return m.pullDown
}

// step advances one frame.
func (m *motor) step() {
	m.speed = m.target + flush((m.speed-m.target)*(1-m.pull()))
	// A frame's angle is under 0.01, where these series are good to 1e-9.
	square := m.speed * m.speed
	m.turn(1-square*0.5, m.speed*(1-square*(1.0/6)))
}

// skip does in closed form what so many steps would.
func (m *motor) skip(frames int64) {
	n, pull, gap := float64(frames), m.pull(), m.speed-m.target
	remaining := math.Pow(1-pull, n)
	sin, cos := math.Sincos(n*m.target + gap*(1-remaining)*(1-pull)/pull)
	m.turn(cos, sin)
	m.speed = m.target + flush(gap*remaining)
}

// speedAfter is the speed that skip would leave.
func (m *motor) speedAfter(frames int64) float64 {
	return m.target + (m.speed-m.target)*math.Pow(1-m.pull(), float64(frames))
}

// turn rotates by an angle, and corrects the drift of the radius from 1 by a Newton step.
func (m *motor) turn(cos, sin float64) {
	scale := 1.5 - 0.5*(m.cos*m.cos+m.sin*m.sin)
	m.cos, m.sin = scale*(m.cos*cos-m.sin*sin), scale*(m.sin*cos+m.cos*sin)
}
