package effect

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/param"
)

const fastestLFOHz = 10

// lfoRate declares the key that sets an LFO's speed.
func lfoRate(id uint32, initial string) param.Param {
	hertz := param.Scale{Unit: "Hz", Taper: param.Logarithmic, Step: 0.01, StepGrows: true, Reach: 2}
	return param.Number(id, "rate", hertz, 0, fastestLFOHz, initial, "Sweeps a second")
}

// newLFO makes a motor with no inertia.
func newLFO() motor { return motor{pullUp: 1, pullDown: 1} }

// roundedTriangle shapes a sine with the first three terms of the arcsine's series. Its
// flanks are straight, so a sweep moves evenly, and it has no corners to be heard.
func roundedTriangle(sin float64) float64 {
	const third, fifth = 1.0 / 6, 3.0 / 40
	square := sin * sin
	return sin * (1 + square*(third+square*fifth)) * (1 / (1 + third + fifth))
}

func radiansPerFrame(hz, rate float64) float64 { return 2 * math.Pi * hz / rate }
