package match

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const (
	longWindowFrames = 8192
	longBinHz        = float64(rate) / longWindowFrames
	lowestHz         = 24
	maxPeaks         = 48
	// A partial stands so far above the spectrum around it, and no further under the strongest.
	prominenceDB, peakRangeDB = 17, -46
	// leastTonalShare is the share of its power that a note has in partials, and noise has not.
	leastTonalShare = 0.25
)

// A peakList is a note's partials over its whole length, strongest first.
type peakList []measure.Partial

func findPeaks(samples []float64, topHz float64) (peakList, error) {
	g := newGrid(longWindowFrames, longWindowFrames/4, topHz)
	power := make([]float64, g.bins)
	for i, level := range magnitudes(g.transform(samples)) {
		power[i%g.bins] += level * level
	}
	const lobe = 2 // bins on each side
	var peaks peakList
	var tonal float64
	lowest, faintest := int(math.Floor(lowestHz/longBinHz)), slices.Max(power)*measure.FromDB(2*peakRangeDB)
	for bin := lowest; bin < g.bins-2*lobe; bin++ {
		if power[bin] < faintest || power[bin] < slices.Max(power[bin-lobe:bin+lobe+1]) {
			continue
		}
		if power[bin] > surroundings(power, bin)*measure.FromDB(2*prominenceDB) {
			offset := vertex(math.Log(power[bin-1]), math.Log(power[bin]), math.Log(power[bin+1]))
			inLobe := floats.Sum(power[bin-lobe : bin+lobe+1])
			peaks = append(peaks, measure.Partial{Hz: (float64(bin) + offset) * longBinHz, Amplitude: math.Sqrt(inLobe)})
			tonal += inLobe
		}
	}
	if len(peaks) == 0 || tonal < leastTonalShare*floats.Sum(power[lowest:]) {
		return nil, errors.New("it is noise, with no pitch or steady partials to match; record a single pitched note")
	}
	peaks.sort()
	return peaks.withoutSkirts(), nil
}

func (p peakList) sort() {
	slices.SortStableFunc(p, func(a, b measure.Partial) int { return cmp.Compare(b.Amplitude, a.Amplitude) })
}

// surroundings is the floor of the spectrum beside a bin, on whichever side it is higher.
func surroundings(power []float64, bin int) float64 {
	reach := min(max(bin/2, 16), 160)
	floor := func(side []float64) float64 { return slices.Sorted(slices.Values(side))[len(side)/4] }
	return max(floor(power[max(bin-reach, 0):bin]), floor(power[bin+1:min(bin+1+reach, len(power))]))
}

// withoutSkirts drops the lesser peaks that a waver in level or pitch puts beside a partial.
func (p peakList) withoutSkirts() (kept peakList) {
	for _, peak := range p {
		beside := func(stronger measure.Partial) bool { return math.Abs(stronger.Hz-peak.Hz) < max(13, 0.012*peak.Hz) }
		if len(kept) < maxPeaks && !slices.ContainsFunc(kept, beside) {
			kept = append(kept, peak)
		}
	}
	return kept
}

// share is the share of the peaks' summed amplitude that is in those chosen.
func (p peakList) share(chosen func(hz float64) bool) float64 {
	var in, all float64
	for _, peak := range p {
		if all += peak.Amplitude; chosen(peak.Hz) {
			in += peak.Amplitude
		}
	}
	return in / all
}

func (p peakList) strongest(count int) peakList { return p[:min(count, len(p))] }
