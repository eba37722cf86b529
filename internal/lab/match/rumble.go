package match

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// RumbleHz is the frequency under which a room's rumble is taken out of a recording.
const RumbleHz = 30

// withoutRumble takes out what traffic and ventilation put under a recording. That cannot be heard, but it hides
// where a note starts and how it dies. It leaves alone a note's own lowest sidebands, which fade with the rest of it.
func withoutRumble(samples []float64, rate int) (cleaned []float64, rumbles bool) {
	const faintestDB, overTheRest = -46, 1.5
	block := rate / 10
	if len(samples) < 4*block {
		return samples, false
	}
	rest := highPassed(samples, float64(rate))
	var levels []float64
	for part := range slices.Chunk(rest[:len(rest)/block*block], block) {
		levels = append(levels, measure.RMS(part))
	}
	places := make([]int, len(levels))
	floats.ArgsortStable(levels, places)
	var low, other float64 // powers, summed over the quietest blocks
	quietest := places[:max(len(places)/8, 2)]
	for i, place := range quietest {
		whole := measure.RMS(samples[place*block:][:block])
		low, other = low+whole*whole-levels[i]*levels[i], other+levels[i]*levels[i]
	}
	if low < overTheRest*other || measure.PowerDB(low/float64(len(quietest)))-measure.DB(measure.Peak(samples)) < faintestDB {
		return samples, false
	}
	return rest, true
}

// highPassed applies Butterworth's filter of six poles at RumbleHz, as three state-variable sections.
func highPassed(samples []float64, rate float64) []float64 {
	const poles = 6
	out := slices.Clone(samples)
	floats.AddConst(-samples[0], out) // so that the start is no step
	g := math.Tan(math.Pi * RumbleHz / rate)
	for pole := 1.0; pole < poles; pole += 2 {
		damping := 2 * math.Sin(math.Pi*pole/(2*poles))
		var band, low float64
		for i, x := range out {
			out[i] = (x - (damping+g)*band - low) / (1 + g*(damping+g))
			low += 2 * g * (band + g*out[i])
			band += 2 * g * out[i]
		}
	}
	return out
}
