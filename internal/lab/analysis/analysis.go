// Package analysis measures a note of a patch or a recording, sets theory beside
// the measurement, and lays both out as a page of plots.
package analysis

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/lab/picture"
)

const (
	// fewestFrames is the shortest sound that has a spectrum worth drawing.
	fewestFrames = 16
	// sliceSeconds is the usual length of the stretch whose spectrum is drawn.
	sliceSeconds = 0.25
	// markedDB is how far under the strongest partial others are still marked.
	markedDB = 60
	// lowestHz is where hearing, and the marks, begin.
	lowestHz = 20
)

// A Report is all that is known of one sound.
type Report struct {
	// Story describes the sound in a few lines, which may hold a user's text.
	Story []string

	heading string
	samples []float64
	rate    float64

	slice    slice
	spectrum picture.Spectrum
	// remark qualifies the spectrum's title.
	remark string
	marks  []measure.Partial
	// pitchHz is 0 where there is none.
	pitchHz float64

	// A recording has no layers.
	layers      []layer
	holdSeconds float64
}

// A slice is the stretch of frames whose spectrum is drawn.
type slice struct{ start, end int }

func (s slice) of(samples []float64) []float64 { return samples[s.start:s.end] }

// afterAttack finds so many frames that begin once the sound has first come near its peak.
func afterAttack(samples []float64, frames int) slice {
	const nearPeak = 0.8
	frames = min(max(frames, fewestFrames), len(samples))
	level := nearPeak * measure.Peak(samples)
	start := slices.IndexFunc(samples, func(x float64) bool { return math.Abs(x) >= level })
	start = min(start, len(samples)-frames)
	return slice{start, start + frames}
}

// audible drops the end of a sound that stays 80 dB under its peak.
func audible(samples []float64) []float64 {
	floor, end := measure.Peak(samples)*measure.FromDB(-80), len(samples)
	for end > fewestFrames && math.Abs(samples[end-1]) < floor {
		end--
	}
	return samples[:end]
}

// peaks finds the summits of a spectrum, taken over so many seconds, in rising order.
func peaks(s picture.Spectrum, seconds float64) []measure.Partial {
	// A summit is the highest point within the narrowest peak's own half-width.
	reach := int(math.Ceil(1.5 / seconds / s.BinHz))
	floor := floats.Max(s.DB) - markedDB
	var found []measure.Partial
	for bin := max(int(lowestHz/s.BinHz), 1); bin < len(s.DB)-1 && float64(bin)*s.BinHz < picture.AudibleHz; bin++ {
		left, top, right := s.DB[bin-1], s.DB[bin], s.DB[bin+1]
		if top < floor || top <= left || top < floats.Max(s.DB[max(bin-reach, 0):min(bin+reach+1, len(s.DB))]) {
			continue
		}
		offset := (left - right) / (2 * (left - 2*top + right)) // the vertex of a parabola
		found = append(found, measure.Partial{
			Hz: (float64(bin) + offset) * s.BinHz, Amplitude: measure.FromDB(top - (left-right)*offset/4),
		})
	}
	return found
}

// strongest returns at most so many partials, the strongest first.
func strongest(partials []measure.Partial, count int) []measure.Partial {
	sorted := slices.SortedFunc(slices.Values(partials), func(a, b measure.Partial) int { return cmp.Compare(b.Amplitude, a.Amplitude) })
	return sorted[:min(count, len(sorted))]
}

// pitch is the highest frequency of which nearly all the partials are harmonics, or 0.
func pitch(partials []measure.Partial) float64 {
	const highestHarmonic, tolerance, enough = 16, 0.04, 0.9
	if len(partials) == 0 {
		return 0
	}
	leader := strongest(partials, 1)[0].Hz
	for n := 1.0; n <= highestHarmonic && leader/n >= lowestHz; n++ {
		var fitting, all float64
		for _, p := range partials {
			all += p.Amplitude
			if harmonic := p.Hz * n / leader; math.Abs(harmonic-max(math.Round(harmonic), 1)) < tolerance {
				fitting += p.Amplitude
			}
		}
		if fitting >= enough*all {
			return leader / n
		}
	}
	return 0
}

// hertz writes a frequency to about four figures.
func hertz(hz float64) string {
	if hz >= 1000 {
		return fmt.Sprintf("%.0f Hz", hz)
	}
	return fmt.Sprintf("%.4g Hz", hz)
}
