package measure

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
)

// A Partial is one sine in a sound.
type Partial struct {
	Hz        float64
	Amplitude float64
}

// A Spectrum describes a stretch of steady sound. Its window leaks less than -150 dB
// beyond [Spectrum.LobeHz] from a partial.
//
// Powers are relative to a full-scale sine: a partial of amplitude a has power a².
type Spectrum struct {
	rate     float64
	windowed []float64 // scaled so that its transform at a partial is the amplitude
	power    []float64 // by bin; the bins of a partial sum to its power
	binHz    float64
}

// NewSpectrum analyses all of x. An empty x has the spectrum of silence.
func NewSpectrum(x []float64, rate float64) *Spectrum {
	if len(x) == 0 {
		x = []float64{0}
	}
	window := kaiser(len(x), deepBeta)
	floats.Scale(2/floats.Sum(window), window)
	padded := make([]float64, transformSize(len(x)))
	windowed := floats.MulTo(padded[:len(x)], x, window)

	size := float64(len(padded))
	scale := 4 / (size * floats.Dot(window, window)) // Parseval's theorem
	bins := fourier.NewFFT(len(padded)).Coefficients(nil, padded)
	power := make([]float64, len(bins))
	for i, bin := range bins {
		power[i] = scale * (real(bin)*real(bin) + imag(bin)*imag(bin))
	}
	return &Spectrum{rate: rate, windowed: windowed, power: power, binHz: rate / size}
}

// LobeHz is how far one partial spreads to each side, and so how far apart two must
// be to be told apart: 7 Hz for a second of sound.
func (s *Spectrum) LobeHz() float64 { return lobeBins * s.rate / float64(len(s.windowed)) }

// Bins gives the power in each bin from 0 Hz to half the rate, and their spacing.
// The caller must not change them.
func (s *Spectrum) Bins() (power []float64, binHz float64) { return s.power, s.binHz }

// Amplitude is the amplitude of the partial at hz, within 0.01 dB.
func (s *Spectrum) Amplitude(hz float64) float64 {
	value, _, _ := s.transform(hz)
	return cmplx.Abs(value)
}

// Strongest is the largest partial between two frequencies. It is the zero Partial
// if the band is silent.
func (s *Spectrum) Strongest(lowHz, highHz float64) Partial {
	first, end := s.band(lowHz, highHz)
	if first == end || floats.Max(s.power[first:end]) == 0 {
		return Partial{}
	}
	binHz := float64(first+floats.MaxIdx(s.power[first:end])) * s.binHz
	hz := min(max(s.summit(binHz), lowHz), highHz)
	return Partial{Hz: hz, Amplitude: s.Amplitude(hz)}
}

// Power is the total power between two frequencies.
func (s *Spectrum) Power(lowHz, highHz float64) float64 {
	return s.PowerExcluding(lowHz, highHz, nil)
}

// PowerExcluding is the power between two frequencies that lies further than LobeHz
// from every given partial: noise, aliases and distortion.
func (s *Spectrum) PowerExcluding(lowHz, highHz float64, partials []Partial) float64 {
	rest := append([]float64(nil), s.power...)
	for _, partial := range partials {
		first, end := s.band(partial.Hz-s.LobeHz(), partial.Hz+s.LobeHz())
		clear(rest[first:end])
	}
	first, end := s.band(lowHz, highHz)
	return floats.Sum(rest[first:end])
}

// band gives the half-open range of bins between two frequencies.
func (s *Spectrum) band(lowHz, highHz float64) (first, end int) {
	count := float64(len(s.power))
	first = int(min(max(math.Ceil(lowHz/s.binHz), 0), count))
	end = int(min(max(math.Floor(highHz/s.binHz)+1, 0), count))
	return first, max(first, end)
}

// summit climbs from the highest bin to the top of its peak, by Newton's method on
// the logarithm of the transform, which is close to a parabola there.
func (s *Spectrum) summit(startHz float64) float64 {
	hz := startHz
	for range 3 {
		value, slope, curve := s.transform(hz)
		gradient := slope / value
		bend := real(curve/value - gradient*gradient)
		if !(bend < 0) {
			break
		}
		hz = min(max(hz-real(gradient)/bend, startHz-s.binHz), startHz+s.binHz)
	}
	return hz
}

// transform is the Fourier transform at hz, with its first two derivatives by hz.
func (s *Spectrum) transform(hz float64) (value, slope, curve complex128) {
	step := -2 * math.Pi / s.rate
	angle := -step * float64(len(s.windowed)) / 2 // radians per hertz, zero in the middle
	phasor, turn := cmplx.Rect(1, angle*hz), cmplx.Rect(1, step*hz)
	for _, sample := range s.windowed {
		term := complex(sample, 0) * phasor
		value += term
		slope += term * complex(0, angle)
		curve -= term * complex(angle*angle, 0)
		phasor *= turn
		angle += step
	}
	return value, slope, curve
}

// Pitch is the frequency of the strongest partial of a steady tone, within 0.01 cent
// given ten cycles or more. It is 0 for silence. Where the fundamental is not the
// strongest partial, use [Spectrum.Strongest] on a band around it.
func Pitch(x []float64, rate float64) float64 {
	spectrum := NewSpectrum(x, rate)
	return spectrum.Strongest(spectrum.LobeHz()/2, rate/2).Hz
}

// Cents is the interval from referenceHz up to hz.
func Cents(hz, referenceHz float64) float64 { return 1200 * math.Log2(hz/referenceHz) }
