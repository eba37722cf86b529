package effect

import "math"

// scatterHz is how fast a scatterer turns. Each pass moves a partial up or down by
// this much: far too little to be heard as pitch.
const scatterHz = 0.2

// A scatterer is the reverb's feedback matrix: it shares each line's sound among all.
//
// A fixed matrix would give the network fixed resonances, which ring in a long tail.
// This one turns slowly, so they never stay put. It is orthogonal at every angle, so
// unlike a swept delay it loses nothing, and the decay time stays exact.
type scatterer struct{ angle, perFrame complex128 }

func newScatterer(rate float64) scatterer {
	sin, cos := math.Sincos(2 * math.Pi * scatterHz / rate)
	s := scatterer{perFrame: complex(cos, sin)}
	s.reset()
	return s
}

func (s *scatterer) reset() { s.angle = complex(math.Sqrt2/2, math.Sqrt2/2) }

// step mixes each half of the lines by a Hadamard matrix, then rotates pairs made
// of one from each half, in alternate directions.
func (s *scatterer) step(x *[numLines]float32) {
	const hadamardScale = 1 / (2 * math.Sqrt2)
	// Rounding moves the radius by under 1e-16 a frame, which would take years to matter.
	s.angle *= s.perFrame
	cos, sin := float32(hadamardScale*real(s.angle)), float32(hadamardScale*imag(s.angle))

	var a, b [numLines / 2]float32
	hadamard(&a, (*[numLines / 2]float32)(x[:numLines/2]))
	hadamard(&b, (*[numLines / 2]float32)(x[numLines/2:]))
	for i := range a {
		x[2*i], x[2*i+1] = cos*a[i]-sin*b[i], sin*a[i]+cos*b[i]
		sin = -sin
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
