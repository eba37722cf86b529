// Package scope turns the latest sound into what a view draws: two levels and a spectrum.
package scope

import (
	"math"
	"time"
)

const (
	// MeterFloorDB is the bottom of a meter.
	MeterFloorDB = -60.0
	// HotDB is where the limiter begins.
	HotDB = -1.0

	meterFallDBPerSecond = 50
	// inaudible is far below anything that is drawn.
	inaudible = 1e-6
	// Sound comes in pieces, 30 times a second. A gap longer than this is a device that has gone.
	longestGap = 250 * time.Millisecond
)

// A Scope holds the levels and the spectrum of the latest sound. Both rise at once and fall slowly, by the
// sound's own clock, so they are the same however often they are looked at. One goroutine uses it.
type Scope struct {
	// Window is about how much sound the spectrum is of. A longer one tells closer partials apart, and is slower.
	Window time.Duration
	// FallDBPerSecond is how fast the spectrum falls.
	FallDBPerSecond float64

	heardAt  time.Time // when sound last came, or silence last stood in for it
	revision int
	peaks    [2]float64
	spectrum *spectrum // nil until there has been sound
}

// Advance takes what has been played since the last call, which may be nothing. Left and right are interleaved.
func (s *Scope) Advance(now time.Time, rate int, samples []float32) {
	if len(samples) == 0 {
		gap := now.Sub(s.heardAt)
		if s.spectrum == nil || gap < longestGap {
			return
		}
		rate = s.spectrum.rate
		samples = make([]float32, 2*int(min(gap.Seconds(), 1)*float64(rate)))
	}
	if s.spectrum == nil || s.spectrum.rate != rate {
		s.spectrum = newSpectrum(rate, s.Window)
	}
	s.heardAt = now
	s.revision++
	s.spectrum.add(samples)
	seconds := float64(len(samples)/2) / float64(rate)
	fall(s.peaks[:], meterFallDBPerSecond*seconds)
	for i, sample := range samples {
		s.peaks[i%2] = max(s.peaks[i%2], math.Abs(float64(sample)))
	}
}

// Revision grows whenever the levels or the spectrum may have changed.
func (s *Scope) Revision() int { return s.revision }

// LevelsDB returns the peak levels, in dBFS.
func (s *Scope) LevelsDB() (left, right float64) { return decibels(s.peaks[0]), decibels(s.peaks[1]) }

// BandsDB returns the level in dBFS of each of some bands of equal musical width, for the mean of
// left and right. A sine reads as its amplitude, to within 0.3 dB.
func (s *Scope) BandsDB(lowHz, highHz float64, count int) []float64 {
	levels := make([]float64, count)
	if s.spectrum != nil {
		s.spectrum.analyse(s.FallDBPerSecond)
		edgeHz := func(band int) float64 { return lowHz * math.Pow(highHz/lowHz, float64(band)/float64(count)) }
		for i := range levels {
			levels[i] = s.spectrum.highest(edgeHz(i), edgeHz(i+1))
		}
	}
	for i, amplitude := range levels {
		levels[i] = decibels(amplitude)
	}
	return levels
}

func fall(amplitudes []float64, byDB float64) {
	share := math.Pow(10, -byDB/20)
	for i := range amplitudes {
		amplitudes[i] *= share
		if amplitudes[i] < inaudible {
			amplitudes[i] = 0
		}
	}
}

func decibels(amplitude float64) float64 { return 20 * math.Log10(max(amplitude, inaudible)) }
