package picture

import (
	"math"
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
	// Past mostPadded samples there are hundreds of bins to a pixel without any.
	const padding, mostPadded = 4, 1 << 19
	return newAnalyser(len(samples), min(max(mostPadded/transformSize(len(samples)), 1), padding), rate).spectrum(samples)
}

// highestDB is the highest level between two frequencies, along straight lines between the bins.
func (s Spectrum) highestDB(lowHz, highHz float64) float64 {
	last := float64(len(s.DB) - 1)
	low, high := min(lowHz/s.BinHz, last), min(highHz/s.BinHz, last)
	if first, end := int(math.Ceil(low)), int(high)+1; first < end {
		return floats.Max(s.DB[first:end])
	}
	bin, share := math.Modf((low + high) / 2)
	return s.DB[int(bin)]*(1-share) + s.DB[int(bin)+1]*share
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

// transformSize is the first power of two that holds so many samples.
func transformSize(length int) int { return 1 << bits.Len(uint(length-1)) }

func newAnalyser(length, padding int, rate float64) *analyser {
	size := padding * transformSize(length)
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

func (a *analyser) centroidHz(power []float64) float64 {
	var moment float64
	for bin, p := range power {
		moment += p * float64(bin)
	}
	return a.binHz * moment / floats.Sum(power)
}

func (a *analyser) decibels(power []float64) Spectrum {
	for i := range power {
		power[i] = measure.PowerDB(power[i])
	}
	return Spectrum{power, a.binHz}
}
