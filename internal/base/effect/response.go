package effect

import "math"

// A response makes a stateVariable filter follow the magnitude of an analogue two-pole filter.
type response struct {
	cutoff cutoff
	// How much of the input and of two of the filter's outputs is heard.
	in, band, low float64
}

// newResponse matches zeros(s)/poles(s), where s is j at hz. If the two are equal, the
// filter changes no sample.
func newResponse(zeros, poles quadratic, hz, rate float64) response {
	corner := math.Pi * hz / rate
	zeros, poles = zeros.unwarped(corner), poles.unwarped(corner)
	mean := math.Sqrt(poles.s2 * poles.s0)
	high := zeros.s2 / poles.s2
	return response{
		cutoff: dampedCutoff(corner*poles.s0/mean, poles.s1/mean),
		in:     high,
		band:   (zeros.s1 - high*poles.s1) / mean,
		low:    zeros.s0/poles.s0 - high,
	}
}

func (r *response) apply(f *stateVariable, x float64) float64 {
	low, band := f.step(&r.cutoff, x)
	return r.in*x + r.band*band + r.low*low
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
