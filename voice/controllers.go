package voice

import "math"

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

// The sources that a note has for itself, and that Controllers has no room for.
const (
	keyNumber = numSources + iota
	chance
	numNoteSources
)

// BelongsToNote reports whether each note has its own value of the source, which no message moves.
func (s Source) BelongsToNote() bool { return s == velocity || s >= numSources }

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
	// byOctaves spreads the range evenly in pitch.
	byOctaves bool
}

// Value returns what the control asks for, or false while its source has not moved.
func (c Control) Value(controllers *Controllers) (float64, bool) {
	if c.Source >= numSources {
		return 0, false
	}
	s := controllers[c.Source]
	return c.at(float64(s.position), s.toggled), s.moved
}

// valueFor is Value for a sounding note, which has sources of its own.
func (c Control) valueFor(v *Voice) (float64, bool) {
	var position float64
	switch c.Source {
	case keyNumber:
		position = float64(v.key) / 127
	case chance:
		position = uniform(v.seed, seedChance)
	default:
		return c.Value(&v.controllers)
	}
	return c.at(position, position >= 0.5), true
}

func (c Control) at(position float64, toggled bool) float64 {
	switch {
	case c.toggle && toggled:
		return c.to
	case c.toggle:
		return c.from
	case c.byOctaves:
		return c.from * math.Pow(c.to/c.from, position)
	default:
		return lerp(c.from, c.to, position)
	}
}
