package analysis

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/lab/picture"
)

// lowestPeakHz is where the peaks of a spectrum over so many seconds begin. That is
// where hearing does, or lower in a long one, whose window keeps them clear of 0 Hz.
func lowestPeakHz(seconds float64) float64 {
	const clearCycles = 5
	return min(clearCycles/seconds, lowestHz)
}

// peaks finds the summits of a spectrum, taken over so many seconds, in rising order.
func peaks(s picture.Spectrum, seconds float64) []measure.Partial {
	// A summit is the highest point within the narrowest peak's own half-width.
	reach := int(math.Ceil(1.5 / seconds / s.BinHz))
	floor := floats.Max(s.DB) - markedDB
	var found []measure.Partial
	for bin := max(int(lowestPeakHz(seconds)/s.BinHz), 1); bin < len(s.DB)-1 && float64(bin)*s.BinHz < picture.AudibleHz; bin++ {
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

// pitch is the highest frequency of which nearly all the peaks of a spectrum over so many seconds are harmonics, or 0.
func pitch(partials []measure.Partial, seconds float64) float64 {
	const highestHarmonic = 16
	if len(partials) == 0 {
		return 0
	}
	leader, leastHz := strongest(partials, 1)[0].Hz, lowestPeakHz(seconds)
	for n := 1.0; n <= highestHarmonic && leader/n >= leastHz; n++ {
		if areHarmonics(partials, leader/n) {
			return leader / n
		}
	}
	// The strongest partial of a low note may be a far higher harmonic.
	if gap := usualGapHz(partials); gap >= leastHz {
		if hz := leader / max(math.Round(leader/gap), 1); areHarmonics(partials, hz) {
			return hz
		}
	}
	return 0
}

// areHarmonics reports whether nearly all the partials, by their amplitude, are harmonics of a frequency.
func areHarmonics(partials []measure.Partial, hz float64) bool {
	const tolerance, enough = 0.04, 0.9
	var fitting, all float64
	for _, p := range partials {
		all += p.Amplitude
		if harmonic := p.Hz / hz; math.Abs(harmonic-max(math.Round(harmonic), 1)) < tolerance {
			fitting += p.Amplitude
		}
	}
	return fitting >= enough*all
}
