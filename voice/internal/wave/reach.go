package wave

import "math"

// Rarity is -ln of the level under which a sideband may be ignored. The bounds
// here overstate a sideband about ten times, so e^-11.5 stands for -120 dB.
const Rarity = 11.5

// A Reach bounds how far from the carrier, in multiples of the modulator's
// frequency, a signal has sidebands that matter.
//
// Moving the Fourier integral a distance y off the real axis shows that sideband
// k is at most exp(depth·S(y) - k·y), where depth·S(y) bounds the logarithm of
// the signal there. Every y so gives a line k = (Rarity + depth·S(y)) / y, and
// the lowest line is the bound.
type Reach [16]struct{ offset, slope float64 }

// Sidebands returns the number of the last sideband that matters.
func (r *Reach) Sidebands(depth float64) float64 {
	lowest := math.Inf(1)
	for _, line := range r {
		k := line.offset + depth*line.slope
		if k > lowest {
			break // they fall to the lowest, and then only rise
		}
		lowest = k
	}
	return math.Floor(lowest)
}

// newReach tries distances that fall from the farthest by the given ratio.
func newReach(farthest, ratio float64, growth func(y float64) float64) Reach {
	var reach Reach
	y := farthest
	for i := range reach {
		reach[i].offset, reach[i].slope = Rarity/y, growth(y)/y
		y *= ratio
	}
	return reach
}

// phaseReach is for exp(i·I·m(θ)), given the sizes of m's harmonics. Its depth is I.
func phaseReach(sizes []float64) Reach {
	return newReach(min(28/float64(len(sizes)), 14), 0.78, func(y float64) float64 {
		var sum float64
		for i, size := range sizes {
			sum += size * math.Sinh(float64(i+1)*y)
		}
		return sum
	})
}

// GaussReach is for exp(-I²·sin²(θ/2)). Its depth is I².
var GaussReach = newReach(14, 0.62, func(y float64) float64 { return (math.Cosh(y) - 1) / 2 })
