package picture

import (
	"math/bits"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/dsp/window"
	"gonum.org/v1/gonum/floats"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// A Spectrum is a curve to draw: a partial's peak stands at its level in dBFS. The
// Blackman-Harris window spreads it over ±4/T Hz for T seconds, and leaks -92 dB beyond.
type Spectrum struct {
	DB    []float64 // by bin, from 0 Hz to half the rate
	BinHz float64
}

// NewSpectrum analyses at least four samples, with enough padding for a smooth curve.
func NewSpectrum(samples []float64, rate float64) Spectrum {
	const padding = 4
	return newAnalyser(len(samples), padding, rate).spectrum(samples)
}

// TopHz is the highest frequency whose level is within so many dB of the strongest.
func (s Spectrum) TopHz(rangeDB float64) float64 {
	floor, bin := floats.Max(s.DB)-rangeDB, len(s.DB)-1
	for s.DB[bin] < floor {
		bin--
	}
	return float64(bin) * s.BinHz
}

// An analyser takes the spectra of many stretches of one length.
type analyser struct {
	window, padded []float64
	fft            *fourier.FFT
	bins           []complex128
	binHz          float64
}

func newAnalyser(length, padding int, rate float64) *analyser {
	size := padding << bits.Len(uint(length-1))
	shape := window.NewValues(window.BlackmanHarris, length)
	floats.Scale(2/floats.Sum(shape), shape)
	return &analyser{shape, make([]float64, size), fourier.NewFFT(size), make([]complex128, size/2+1), rate / float64(size)}
}

func (a *analyser) spectrum(samples []float64) Spectrum {
	power := make([]float64, len(a.bins))
	a.holdPeaks(power, samples, 0)
	return a.decibels(power)
}

// holdPeaks raises power to that of the stretch at start, which may overhang the samples' ends.
func (a *analyser) holdPeaks(power, samples []float64, start int) {
	clear(a.padded)
	for i := max(-start, 0); i < min(len(a.window), len(samples)-start); i++ {
		a.padded[i] = a.window[i] * samples[start+i]
	}
	for i, bin := range a.fft.Coefficients(a.bins, a.padded) {
		power[i] = max(power[i], real(bin)*real(bin)+imag(bin)*imag(bin))
	}
}

func (a *analyser) decibels(power []float64) Spectrum {
	for i := range power {
		power[i] = measure.PowerDB(power[i])
	}
	return Spectrum{power, a.binHz}
}
