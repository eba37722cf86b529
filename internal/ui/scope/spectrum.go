package scope

import (
	"math"
	"math/cmplx"
	"slices"
	"time"

	"gonum.org/v1/gonum/dsp/fourier"
)

// padding makes the transform longer than the window. Unpadded, a sine between two bins would read 1.1 dB low.
const padding = 2

// A spectrum is analysed only when it is asked for, and then only if there is new sound.
type spectrum struct {
	rate      int
	recent    []float64 // mono, oldest first
	newFrames int       // since the last analysis
	bins      []float64 // amplitudes

	window, padded []float64
	coefficients   []complex128
	fft            *fourier.FFT
}

func newSpectrum(rate int, length time.Duration) *spectrum {
	frames := 1 << int(math.Round(math.Log2(length.Seconds()*float64(rate))))
	size := padding * frames
	return &spectrum{
		rate: rate, recent: make([]float64, frames), bins: make([]float64, size/2+1),
		window: blackman(frames), padded: make([]float64, size), fft: fourier.NewFFT(size),
	}
}

// blackman returns a Blackman window, scaled so that a sine reads as its amplitude.
func blackman(frames int) []float64 {
	const mean = 0.42
	window := make([]float64, frames)
	for i := range window {
		angle := 2 * math.Pi * float64(i) / float64(frames)
		window[i] = (mean - 0.5*math.Cos(angle) + 0.08*math.Cos(2*angle)) * 2 / (mean * float64(frames))
	}
	return window
}

func (s *spectrum) add(samples []float32) {
	s.newFrames += len(samples) / 2
	samples = samples[max(len(samples)-2*len(s.recent), 0):]
	kept := copy(s.recent, s.recent[len(samples)/2:])
	for i := range len(samples) / 2 {
		s.recent[kept+i] = float64(samples[2*i]+samples[2*i+1]) / 2
	}
}

func (s *spectrum) analyse(fallDBPerSecond float64) {
	if s.newFrames == 0 {
		return
	}
	fall(s.bins, fallDBPerSecond*float64(s.newFrames)/float64(s.rate))
	s.newFrames = 0
	if !slices.ContainsFunc(s.recent, func(sample float64) bool { return math.Abs(sample) > inaudible }) {
		return
	}
	for i, sample := range s.recent {
		s.padded[i] = sample * s.window[i]
	}
	s.coefficients = s.fft.Coefficients(s.coefficients, s.padded)
	for i, c := range s.coefficients {
		s.bins[i] = max(s.bins[i], cmplx.Abs(c))
	}
}

// highest returns the greatest amplitude in a band. One that is too narrow to hold a bin is read between two.
func (s *spectrum) highest(fromHz, toHz float64) float64 {
	binsPerHz := float64(len(s.padded)) / float64(s.rate)
	first, end := int(math.Ceil(fromHz*binsPerHz)), int(math.Ceil(toHz*binsPerHz))
	switch {
	case first >= len(s.bins):
		return 0
	case first < end:
		return slices.Max(s.bins[first:min(end, len(s.bins))])
	}
	below := float64(first) - (fromHz+toHz)/2*binsPerHz
	return below*s.bins[first-1] + (1-below)*s.bins[first]
}
