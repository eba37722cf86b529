package effect

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
)

// A blend holds the gains that a mix knob stands for.
type blend struct{ dry, wet float64 }

func dryOf(b blend) float64 { return b.dry }
func wetOf(b blend) float64 { return b.wet }

// newBlend keeps the power nearly constant, so the dry sound loses only 0.2 dB at a
// mix of 0.3, and 1.2 dB at 0.5.
func newBlend(mix float64) blend { return blend{dry: 1 - mix*mix*mix, wet: mix} }

// bassHz is where a trebleBlend hands over from the dry sound to the blend.
const bassHz = 160

// A trebleBlend mixes the dry sound with a swept copy of its treble. The bass stays dry, so
// that it neither thins nor wanders. Over a sweep the two add in power, and at every frequency
// their powers sum to the input's.
type trebleBlend struct {
	rate float64
	// gains are the treble's.
	gains course[blend]
	// filters gives the treble that is to be swept, and in its other branch the dry part of the output.
	filters cascade
	treble  section
}

func newTrebleBlend(kernels *kernel.Set, rate float64) trebleBlend {
	return trebleBlend{rate: rate, filters: newCascade(kernels, 2, 1), treble: butterworth(bassHz, rate, 1, 0, 0)}
}

// tune takes a mix, at half of which the gains of the dry and the wet treble stand as 1 to wetBias.
func (b *trebleBlend) tune(mix, wetBias float64) {
	// The dry gain is a square, so that its root has no corner where it reaches 0.
	const evenAtHalf = 9.0 / 8
	root := 1 - mix*mix
	dry, wet := root*root, evenAtHalf*mix*wetBias
	whole := math.Hypot(dry, wet)
	dry, wet = dry/whole, wet/whole
	b.gains.add(blend{dry, wet})
	// So much of the band-pass makes the dry sound's shelf a Butterworth one.
	b.filters.tune(b.treble, butterworth(bassHz, b.rate, dry, math.Sqrt(2*dry), 1))
}

func (b *trebleBlend) reset() {
	b.gains.settle()
	b.filters.reset()
}

// plan returns the wet treble's gain.
func (b *trebleBlend) plan(frames int) (wet points) {
	b.filters.plan(frames)
	for i, gains := range b.gains.next() {
		wet[i] = gains.wet
	}
	return wet
}
