package effect

import (
	"math"
	"math/cmplx"
)

// scatterHz holds the speeds of a scatterer's angles. Each pass moves a partial up
// or down by one of them, so faster would blur the pitch of the bass. They have no common
// period, which would bring the resonances back as a comb.
var scatterHz = [numLines / 4]float64{math.Sqrt2 / 4, math.Pi / 6.5, math.Phi / 2.6, math.E / 3.3}

// stillSeconds is the longest decay at which the resonances are wide enough to overlap,
// so that the angles can stand still. Turning at a lower speed would ring more than either.
const stillSeconds = 2.5

// A scatterer is the reverb's feedback matrix: it shares each line's sound among all.
//
// A fixed matrix gives the network fixed resonances, which ring in a long tail. This
// one can turn slowly, so that they never stay put. It is orthogonal at every angle, so
// unlike a swept delay it loses nothing, and the decay time stays exact.
type scatterer struct{ angles, perFrame [len(scatterHz)]complex128 }

// suit sets the speeds that a decay time needs.
func (s *scatterer) suit(decaySeconds, rate float64) {
	for i, hz := range scatterHz {
		if decaySeconds <= stillSeconds {
			hz = 0
		}
		s.perFrame[i] = cmplx.Rect(1, 2*math.Pi*hz/rate)
	}
}

// reset starts the angles where they mix most. Their radius undoes hadamard's gain.
func (s *scatterer) reset() {
	for i := range s.angles {
		s.angles[i] = complex(0.25, 0.25)
	}
}

// mix takes some frames from the ends of the lines, which it spoils, to their starts. It
// mixes each half of the lines by a Hadamard matrix, then rotates pairs made of one from
// each half. Each angle turns two pairs, opposite ways.
func (s *scatterer) mix(starts, ends *[numLines]run, frames int) {
	a, b := (*[numLines / 2]run)(ends[:numLines/2]), (*[numLines / 2]run)(ends[numLines/2:])
	hadamard(a, frames)
	hadamard(b, frames)
	for n, angle := range s.angles {
		a, b, x := (*[2]run)(a[2*n:]), (*[2]run)(b[2*n:]), (*[4]run)(starts[4*n:])
		for i := range x[0][:frames] {
			// Rounding moves the radius by about 1e-16 a frame, which would take years to matter.
			angle *= s.perFrame[n]
			cos, sin := float32(real(angle)), float32(imag(angle))
			x[0][i], x[1][i] = cos*a[0][i]-sin*b[0][i], cos*b[0][i]+sin*a[0][i]
			x[2][i], x[3][i] = cos*a[1][i]+sin*b[1][i], cos*b[1][i]-sin*a[1][i]
		}
		s.angles[n] = angle
	}
}

// hadamard is the Walsh-Hadamard transform of eight lines, in place. Its gain is √8.
func hadamard(x *[8]run, frames int) {
	for i := range x[0][:frames] {
		a, b, c, d := x[0][i]+x[4][i], x[1][i]+x[5][i], x[2][i]+x[6][i], x[3][i]+x[7][i]
		e, f, g, h := x[0][i]-x[4][i], x[1][i]-x[5][i], x[2][i]-x[6][i], x[3][i]-x[7][i]
		a, b, c, d = a+c, b+d, a-c, b-d
		e, f, g, h = e+g, f+h, e-g, f-h
		x[0][i], x[1][i], x[2][i], x[3][i] = a+b, a-b, c+d, c-d
		x[4][i], x[5][i], x[6][i], x[7][i] = e+f, e-f, g+h, g-h
	}
}
