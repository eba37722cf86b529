package measure

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/bessel"
)

// Shapes of the Kaiser window.
const (
	deepBeta   = 21 // side lobes under -160 dB
	gentleBeta = 8  // side lobes under -58 dB, for short pieces

	// lobeBins covers half the main lobe at deepBeta, which is sqrt(1 + (β/π)²) bins.
	lobeBins = 7
)

// kaiser is the symmetric Kaiser window of n points, with a peak of 1.
func kaiser(n int, beta float64) []float64 {
	window := make([]float64, n)
	peak := bessel.I0(beta)
	for i := range (n + 1) / 2 {
		t := float64(2*i+1)/float64(n) - 1
		window[i] = bessel.I0(beta*math.Sqrt(1-t*t)) / peak
		window[n-1-i] = window[i]
	}
	return window
}

// transformSize is the first power of two that holds n samples, and at least 2.
func transformSize(n int) int {
	size := 2
	for size < n {
		size *= 2
	}
	return size
}
