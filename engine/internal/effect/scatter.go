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

// step mixes each half of the lines by a Hadamard matrix, then rotates pairs made of
// one from each half. Each angle turns two pairs, opposite ways.
func (s *scatterer) step(x *[numLines]float32) {
	var a, b [numLines / 2]float32
	hadamard(&a, (*[numLines / 2]float32)(x[:numLines/2]))
	hadamard(&b, (*[numLines / 2]float32)(x[numLines/2:]))
	for i := range s.angles {
		// Rounding moves the radius by about 1e-16 a frame, which would take years to matter.
		s.angles[i] *= s.perFrame[i]
		cos, sin := float32(real(s.angles[i])), float32(imag(s.angles[i]))
		j, k := 2*i, 2*i+1
		x[2*j], x[2*j+1] = cos*a[j]-sin*b[j], cos*b[j]+sin*a[j]
		x[2*k], x[2*k+1] = cos*a[k]+sin*b[k], cos*b[k]-sin*a[k]
	}
}

// hadamard is the Walsh-Hadamard transform of eight values. Its gain is √8.
func hadamard(out, x *[8]float32) {
	a, b, c, d := x[0]+x[4], x[1]+x[5], x[2]+x[6], x[3]+x[7]
	e, f, g, h := x[0]-x[4], x[1]-x[5], x[2]-x[6], x[3]-x[7]
	a, b, c, d = a+c, b+d, a-c, b-d
	e, f, g, h = e+g, f+h, e-g, f-h
	out[0], out[1], out[2], out[3] = a+b, a-b, c+d, c-d
	out[4], out[5], out[6], out[7] = e+f, e-f, g+h, g-h
}
