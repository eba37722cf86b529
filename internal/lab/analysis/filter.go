package analysis

import (
	"math"

	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/voice"
)

// firstSectionQ is the fixed q of the first of four poles' two sections.
const firstSectionQ = 0.5411961

// A filter is the analogue filter of the patch reference. It shares no code with
// the engine's, so that the marks are a check on that.
type filter struct {
	band  string // lowpass, bandpass or highpass
	poles int
}

// A section divides by s² + s/q + 1, and multiplies by s to the power of its zeros.
type section struct {
	q     float64
	zeros int
}

// section returns the first or the second of the filter's sections at a q.
func (f *filter) section(n int, q float64) section {
	s := section{q: q}
	if f.poles == 4 {
		s.q = [...]float64{firstSectionQ, q / firstSectionQ}[n]
	}
	// The band-pass of four poles is a high-pass and then a low-pass.
	switch {
	case f.band == "highpass", f.band == "bandpass" && f.poles == 4 && n == 0:
		s.zeros = 2
	case f.band == "bandpass" && f.poles == 2:
		s.zeros = 1
	}
	return s
}

func (f *filter) sections() int { return f.poles / 2 }

// gain is what the filter, held as it is at a control point, does to a partial's amplitude.
func (f *filter) gain(hz float64, p voice.TracePoint) float64 {
	gain, x := 1.0, hz/p.CutoffHz
	for n := range f.sections() {
		s := f.section(n, p.Q)
		re, im := 1-x*x, x/s.q
		gain *= [...]float64{1, x, x * x}[s.zeros] / math.Sqrt(re*re+im*im)
	}
	return gain
}

// FilterGainDB is the gain of a filter of the patch reference, some octaves above its cutoff.
func FilterGainDB(band string, poles int, q, octaves float64) float64 {
	f := filter{band, poles}
	return measure.DB(f.gain(math.Exp2(octaves), voice.TracePoint{CutoffHz: 1, Q: q}))
}

// ringNepers is how far the filter's ringing falls in a second, at the least.
func (f *filter) ringNepers(p voice.TracePoint) float64 {
	return math.Pi * p.CutoffHz / f.section(f.sections()-1, p.Q).q
}

// A filterState is what the integrators of each section hold, for a stereo sound.
type filterState [2]struct{ band, low stereo }

// solve returns the filter's output, and how fast its state changes. In each section
//
//	high = input - band/q - low,  band' = ω·high,  low' = ω·band.
func (f *filter) solve(state filterState, now *instant) (output stereo, slope filterState) {
	omega := 2 * math.Pi * now.CutoffHz
	output = now.sound
	for n := range f.sections() {
		s, band, low := f.section(n, now.Q), state[n].band, state[n].low
		high := output - band.times(1/s.q) - low
		slope[n].band, slope[n].low = high.times(omega), band.times(omega)
		output = [...]stereo{low, band, high}[s.zeros]
	}
	return output, slope
}

// step returns the output at the first of three evenly spaced instants, and
// takes the state to the last by the Runge-Kutta method of fourth order.
func (f *filter) step(state *filterState, start, middle, end *instant) stereo {
	seconds := end.Seconds - start.Seconds
	output, k1 := f.solve(*state, start)
	_, k2 := f.solve(state.after(seconds/2, k1), middle)
	_, k3 := f.solve(state.after(seconds/2, k2), middle)
	_, k4 := f.solve(state.after(seconds, k3), end)
	*state = state.after(seconds/6, k1).after(seconds/3, k2).after(seconds/3, k3).after(seconds/6, k4)
	return output
}

func (s filterState) after(seconds float64, slope filterState) filterState {
	for n := range s {
		s[n].band += slope[n].band.times(seconds)
		s[n].low += slope[n].low.times(seconds)
	}
	return s
}
