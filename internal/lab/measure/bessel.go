package measure

import (
	"cmp"
	"math"
	"slices"
)

// PMPartials predicts the partials of sin(θc + index·sin θm), with both phases
// starting at zero, in rising order down to -180 dB.
//
// Sideband k lies at carrierHz + k·modulatorHz with amplitude J_k(index). One at a
// negative frequency reflects with its sign inverted and adds to what is there.
// The amplitudes returned are magnitudes.
func PMPartials(carrierHz, modulatorHz, index float64) []Partial {
	const (
		sameHz     = 1e-6
		negligible = 1e-9
	)
	// Past k = index, J_k dies away over a width that grows as the cube root of index.
	last := int(math.Abs(index) + 10*math.Cbrt(math.Abs(index)) + 10)
	var sidebands []Partial
	for k := -last; k <= last; k++ {
		hz, amplitude := carrierHz+float64(k)*modulatorHz, math.Jn(k, index)
		if hz < 0 {
			hz, amplitude = -hz, -amplitude
		}
		sidebands = append(sidebands, Partial{hz, amplitude})
	}
	slices.SortFunc(sidebands, func(a, b Partial) int { return cmp.Compare(a.Hz, b.Hz) })

	var partials []Partial
	for i := 0; i < len(sidebands); {
		hz, sum := sidebands[i].Hz, 0.0
		for ; i < len(sidebands) && sidebands[i].Hz-hz < sameHz; i++ {
			sum += sidebands[i].Amplitude
		}
		if hz > sameHz && math.Abs(sum) > negligible {
			partials = append(partials, Partial{hz, math.Abs(sum)})
		}
	}
	return partials
}
