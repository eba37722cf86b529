package voice

// A Source is something that a player moves. Below 120 it is a MIDI controller's number.
type Source uint8

// The sources that are not MIDI controllers.
const (
	Aftertouch Source = 120 + iota
	Bend
	velocity
	firstDrawbar
	numSources = firstDrawbar + Source(numManuals)*Drawbars
)

// Controllers holds the position of every source. In the zero value none has moved.
type Controllers [numSources]struct {
	position       float32
	moved, toggled bool
}

// Move puts a source at a position from 0 to 1, and reports whether that took
// it up through the middle, as a press of a switch does.
func (c *Controllers) Move(source Source, position float64) (pressed bool) {
	s := &c[source]
	pressed = s.position < 0.5 && position >= 0.5
	s.position, s.moved, s.toggled = float32(position), true, s.toggled != pressed
	return pressed
}

// Position returns where a source stands, which is 0 if it has not moved.
func (c *Controllers) Position(source Source) (position float64, moved bool) {
	return float64(c[source].position), c[source].moved
}

// Toggled reports whether a source has been pressed an odd number of times.
func (c *Controllers) Toggled(source Source) bool { return c[source].toggled }

// Restore gives a source that has moved the state that Position and Toggled returned.
func (c *Controllers) Restore(source Source, position float64, toggled bool) {
	s := &c[source]
	s.position, s.moved, s.toggled = float32(position), true, toggled
}

// Forget makes it as if a source had never moved.
func (c *Controllers) Forget(source Source) { c[source] = Controllers{}[0] }

// A Control maps a source onto a range of values.
type Control struct {
	Source   Source
	from, to float64
	toggle   bool
}

// Value returns what the control asks for, or false while its source has not moved.
func (c Control) Value(controllers *Controllers) (float64, bool) {
	s := controllers[c.Source]
	switch {
	case !c.toggle:
		return lerp(c.from, c.to, float64(s.position)), s.moved
	case s.toggled:
		return c.to, s.moved
	default:
		return c.from, s.moved
	}
}
