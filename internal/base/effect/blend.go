package effect

import "math"

// A blend holds the gains that a mix knob stands for.
type blend struct{ dry, wet float32 }

// newBlend keeps the power nearly constant, so the dry sound loses only 0.2 dB at a
// mix of 0.3, and 1.2 dB at 0.5.
func newBlend(mix float64) blend { return blend{dry: float32(1 - mix*mix*mix), wet: float32(mix)} }

func (b blend) of(dry, wet float32) float32 { return b.dry*dry + b.wet*wet }

// bassHz is where a trebleBlend hands over from the dry sound to the blend.
const bassHz = 160

// A trebleBlend mixes the dry sound with a swept copy of its treble. The bass stays dry, so
// that it neither thins nor wanders. Over a sweep the two add in power, and at every frequency
// their powers sum to the input's.
type trebleBlend struct {
	cutoff   cutoff
	dry, wet float64 // the gains of the treble
	band     float64 // how much of the filter's band-pass output makes the dry sound's shelf a Butterworth one
}

func newTrebleBlend(rate float64) trebleBlend { return trebleBlend{cutoff: newCutoff(bassHz, rate)} }

// set takes a mix, at half of which the gains of the dry and the wet treble stand as 1 to wetBias.
func (b *trebleBlend) set(mix, wetBias float64) {
	// The dry gain is a square, so that its root has no corner where it reaches 0.
	const evenAtHalf = 9.0 / 8
	root := 1 - mix*mix
	dry, wet := root*root, evenAtHalf*mix*wetBias
	whole := math.Hypot(dry, wet)
	b.dry, b.wet = dry/whole, wet/whole
	b.band = math.Sqrt(2*b.dry) - math.Sqrt2
}

// split returns the dry part of the output, and the treble that is to be swept.
func (b *trebleBlend) split(f *stateVariable, sample float32) (dry, treble float64) {
	x := admit(sample)
	low, band := f.step(&b.cutoff, x)
	treble = x - math.Sqrt2*band - low
	return x + (b.dry-1)*treble + b.band*band, treble
}
