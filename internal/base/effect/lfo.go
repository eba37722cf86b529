package effect

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
	"github.com/sideband-synth/sideband/internal/base/param"
)

const fastestLFOHz = 10

// lfoRate declares the key that sets an LFO's speed.
func lfoRate(id uint32, initial string) param.Param {
	hertz := param.Scale{Unit: "Hz", Taper: param.Logarithmic, Step: 0.01, StepGrows: true, Reach: 2}
	return param.Number(id, "rate", hertz, 0, fastestLFOHz, initial, "Sweeps a second")
}

// An lfo is a motor with no inertia.
type lfo struct {
	// speed is in radians a frame.
	speed course[float64]
	// angle is that at the start of the segment, of which some frames have been played. Its speed follows an arc.
	angle          float64
	arc            kernel.Arc
	frames, played int
}

// reset starts it where a motor starts.
func (o *lfo) reset() {
	o.angle, o.played = math.Pi/2, 0
	o.speed.settle()
}

func (o *lfo) catchUp() {
	if o.played > 0 {
		frames := float64(o.frames)
		o.angle, o.played = withinTurn(o.angle+frames*o.arc.Area(float64(o.played)/frames)), 0
	}
}

// follow takes another's angle.
func (o *lfo) follow(other lfo) {
	other.catchUp()
	o.angle, o.played = other.angle, 0
}

// plan returns the cosine and the sine of the angle over the next segment, where each frame first turns it on.
func (o *lfo) plan(frames int) (cos, sin points) {
	o.catchUp()
	speed := points(o.speed.next())
	o.arc, o.frames = speed.arc(), frames
	for i, x := range places {
		sin[i], cos[i] = math.Sincos(o.angle + speed[i] + float64(frames)*o.arc.Area(x))
	}
	return cos, sin
}

func (o *lfo) play(frames int) { o.played += frames }

func (o *lfo) skip(frames int64) {
	o.catchUp()
	o.speed.settle()
	o.angle = withinTurn(o.angle + float64(frames)*o.speed[0])
}

func withinTurn(radians float64) float64 { return radians - 2*math.Pi*math.Floor(radians/(2*math.Pi)) }

// roundedTriangle shapes a sine with the first three terms of the arcsine's series. Its
// flanks are straight, so a sweep moves evenly, and it has no corners to be heard.
func roundedTriangle(sin float64) float64 {
	const third, fifth = 1.0 / 6, 3.0 / 40
	square := sin * sin
	return sin * (1 + square*(third+square*fifth)) * (1 / (1 + third + fifth))
}

func radiansPerFrame(hz, rate float64) float64 { return 2 * math.Pi * hz / rate }
