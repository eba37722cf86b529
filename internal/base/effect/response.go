package effect

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
)

// newResponse follows the magnitude of the analogue filter zeros(s)/poles(s), where s is j at hz.
// If the two are equal, the section changes no sample.
func newResponse(zeros, poles quadratic, hz, rate float64) section {
	corner := math.Pi * hz / rate
	zeros, poles = zeros.unwarped(corner), poles.unwarped(corner)
	mean := math.Sqrt(poles.s2 * poles.s0)
	return kernel.SectionOf(corner*poles.s0/mean, poles.s1/mean, zeros.s2/poles.s2, zeros.s1/mean, zeros.s0/poles.s0)
}

// A quadratic is s2·s² + s1·s + s0.
type quadratic struct{ s2, s1, s0 float64 }

// unwarped makes up for the bilinear transform, which would squeeze the top octaves.
//
// The transform plays at w = π·hz/rate what the analogue filter has at t = tan w. But w² is
// nearly t²/(1 + bend·t²), and putting that for w² in the squared magnitude gives the squared
// magnitude of another quadratic, over a factor that the zeros and the poles share.
// corner is the w at which s is j.
func (q quadratic) unwarped(corner float64) quadratic {
	const bend = 0.57 // keeps w within 2% up to 0.37 of the rate
	b := bend * corner * corner
	even := b*q.s0 - q.s2
	s2 := math.Sqrt(even*even + b*q.s1*q.s1)
	return quadratic{s2, math.Sqrt(q.s1*q.s1 + 2*q.s0*(even+s2)), q.s0}
}
