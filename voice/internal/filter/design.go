// Package filter is a layer's resonant filter: one or two state-variable sections
// that follow the analogue response at any sample rate.
//
// With s = jf/cutoff and D(q) = s² + s/q + 1, two poles give 1/D, s/D or s²/D.
// Four poles give 1, s² or s⁴ over the product of two such denominators.
package filter

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
)

// A Type is the band that a filter passes.
type Type uint8

// The types.
const (
	Lowpass Type = iota
	Highpass
	Bandpass
)

// A Shape is the part of a filter that is fixed while a note sounds.
type Shape struct {
	Type      Type
	FourPoles bool
}

// A Tuning is the part that moves. Cutoff is in turns a sample.
type Tuning struct{ Cutoff, Q float64 }

// Four poles at a q of 1/√2 are Butterworth's, whose sections have these dampings
// (1/q). Only the second follows q, so the gain at the cutoff is q as with two poles.
const (
	firstDamping  = 1.8477590650225735 // 2·cos(π/8)
	secondDamping = 0.5411961001461970 // 2·cos(3π/8)/√2, at a q of 1
)

// highestCutoff, in turns a sample, is as far as the sections follow their formula.
const highestCutoff = 0.115

// LowestRate returns the sample rate at which the response is within 0.5 dB of the
// formula up to topHz, for any cutoff up to the one given.
func (s Shape) LowestRate(cutoffHz, topHz float64) float64 {
	// A band-pass section lacks one term of the correction that the others have.
	highestTop := 0.23
	if s.Type == Bandpass && !s.FourPoles {
		highestTop = highestCutoff
	}
	return max(cutoffHz/highestCutoff, topHz/highestTop)
}

func (s Shape) sections() int {
	if s.FourPoles {
		return 2
	}
	return 1
}

// designs returns those of the sections.
func (s Shape) designs(t Tuning) (d [2]design) {
	angle := math.Pi * min(t.Cutoff, 2*highestCutoff)
	tan := math.Tan(angle)
	switch {
	case !s.FourPoles:
		d[0].set(s.Type, angle, tan, 1/t.Q)
	case s.Type == Bandpass:
		d[0].set(Highpass, angle, tan, firstDamping)
		d[1].set(Lowpass, angle, tan, secondDamping/t.Q)
	default:
		d[0].set(s.Type, angle, tan, firstDamping)
		d[1].set(s.Type, angle, tan, secondDamping/t.Q)
	}
	return d
}

// coefficients returns the sections as the kernel takes them.
func (s Shape) coefficients(t Tuning) (c [2][kernel.NumCoefficients]float64) {
	designs := s.designs(t)
	for i := range s.sections() {
		d := &designs[i]
		c[i] = kernel.SectionOf(d.g, d.k, d.output.high, d.output.band, d.output.low)
	}
	return c
}

// A design is a section with trapezoidal integrators. Its three signals are
// high = x - k·band - low, band = ∫g·high and low = ∫g·band.
//
// The trapezoidal rule squeezes the frequency scale, which would cost two poles 3 dB at
// 10 kHz. So g and k put the poles where sampling maps the analogue ones, and each
// response mixes the three signals to undo what is left. Both are exact to the square of the cutoff.
type design struct {
	g, k float64
	// lowpass and bandpass are the analogue filter's states, and output its response.
	lowpass, bandpass, output signals
}

// signals holds a section's three signals, or a weight for each.
type signals struct{ low, band, high float64 }

func (w signals) mix(s signals) float64 { return w.low*s.low + w.band*s.band + w.high*s.high }

// set takes the cutoff as π times its turns a sample, and the tangent of that.
func (d *design) set(band Type, angle, tan, damping float64) {
	squeeze := angle*(1+tan*tan)/tan - 1 // about 2·angle²/3
	shrink := 1 / (1 + squeeze*damping*damping/4)
	scale, correction := shrink*tan/angle, squeeze*shrink*shrink
	*d = design{
		g: tan * shrink, k: damping * (1 + squeeze) * shrink,
		lowpass:  signals{low: 1, band: correction * damping / 2, high: -correction},
		bandpass: signals{band: scale, high: squeeze * damping / 2},
	}
	d.output = [...]signals{Lowpass: d.lowpass, Highpass: {high: scale * scale}, Bandpass: d.bandpass}[band]
}

// solve returns the signals on the sample whose input is x.
func (d *design) solve(s state, x float64) signals {
	high := (x - (d.g+d.k)*float64(s.band) - float64(s.low)) / (1 + d.g*(d.g+d.k))
	band := float64(s.band) + d.g*high
	return signals{low: float64(s.low) + d.g*band, band: band, high: high}
}

// stateFor returns the state in which, with the input x, the analogue states have the given values.
func (d *design) stateFor(lowpass, bandpass, x float64) state {
	// With high = x - k·band - low, these are two equations in low and band.
	l, b := d.lowpass, d.bandpass
	ll, lb, bl, bb := l.low-l.high, l.band-d.k*l.high, b.low-b.high, b.band-d.k*b.high
	lowpass, bandpass = lowpass-l.high*x, bandpass-b.high*x
	determinant := ll*bb - lb*bl
	low, band := (lowpass*bb-lb*bandpass)/determinant, (ll*bandpass-lowpass*bl)/determinant
	return state{band: float32(band - d.g*(x-d.k*band-low)), low: float32(low - d.g*band)}
}
