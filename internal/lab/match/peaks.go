package match

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const (
	longWindowFrames = 8192
	longBinHz        = float64(rate) / longWindowFrames
	// lobeBins is how far a steady partial's peak reaches on each side.
	lobeBins = 2
	lowestHz = 24
	maxPeaks = 48
	// A partial stands so far above the spectrum around it, and no further under the strongest.
	prominenceDB, peakRangeDB = 17, -46
	// leastTonalShare is the share of its power that a note has in partials, and noise has not.
	leastTonalShare = 0.25
)

// A spectrum is a note's power over its whole length, in bins of longBinHz.
type spectrum struct {
	power []float64
	// background marks the low bins that keep their level while the note dies away: hum and rumble.
	background []bool
	crests     []crest
}

// A crest is a local maximum of a spectrum, which need not be a partial.
type crest struct {
	measure.Partial
	prominenceDB float64
}

func newSpectrum(samples []float64, topHz float64, dies bool) *spectrum {
	g := newGrid(longWindowFrames, longWindowFrames/4, topHz)
	frames := slices.Collect(slices.Chunk(magnitudes(g.transform(samples)), g.bins))
	s := &spectrum{power: make([]float64, g.bins), background: make([]bool, g.bins)}
	for _, frame := range frames {
		floats.Mul(frame, frame)
		floats.Add(s.power, frame)
	}
	if dies {
		s.markBackground(frames)
	}
	faintest := slices.Max(s.power) * measure.FromDB(2*peakRangeDB)
	for bin := longBin(lowestHz); bin < g.bins-2*lobeBins; bin++ {
		lobe := s.power[bin-lobeBins : bin+lobeBins+1]
		if s.power[bin] < faintest || s.power[bin] < slices.Max(lobe) || s.background[bin] {
			continue
		}
		offset := vertex(math.Log(s.power[bin-1]), math.Log(s.power[bin]), math.Log(s.power[bin+1]))
		partial := measure.Partial{Hz: (float64(bin) + offset) * longBinHz, Amplitude: math.Sqrt(floats.Sum(lobe))}
		s.crests = append(s.crests, crest{partial, measure.PowerDB(s.power[bin] / surroundings(s.power, bin))})
	}
	return s
}

func longBin(hz float64) int { return int(math.Round(hz / longBinHz)) }

// markBackground compares each bin's mean power with that in the note's last quarter,
// if by then the note has faded.
func (s *spectrum) markBackground(frames [][]float64) {
	const fadedDB, unchangedDB, highestHumHz = -15, 3, 370
	const unfilled = 3 // frames whose window reaches past the note's end
	whole := len(frames) - unfilled
	if whole < 8 {
		return
	}
	late, loudest := make([]float64, len(s.power)), 0.0
	for i, frame := range frames[:whole] {
		loudest = max(loudest, floats.Sum(frame))
		if i >= whole-whole/4 {
			floats.AddScaled(late, 1/float64(whole/4), frame)
		}
	}
	if measure.PowerDB(floats.Sum(late)/loudest) > fadedDB {
		return
	}
	for bin, power := range s.power[:min(longBin(highestHumHz), len(s.power))] {
		s.background[bin] = measure.PowerDB(power/float64(whole)/late[bin]) < unchangedDB
	}
}

// powerBetween leaves out the background.
func (s *spectrum) powerBetween(lowHz, highHz float64) (sum float64) {
	for bin := longBin(lowHz); bin < min(longBin(highHz), len(s.power)); bin++ {
		if !s.background[bin] {
			sum += s.power[bin]
		}
	}
	return sum
}

// sharpness is greatest when the power lies in the fewest bins. It favours
// the upper partials, which a movement of the pitch smears most.
func (s *spectrum) sharpness() float64 {
	tilted := slices.Clone(s.power)
	for bin := range tilted {
		tilted[bin] *= float64(bin * bin)
	}
	return floats.Norm(tilted, 2) / floats.Sum(tilted)
}

// A peakList is a note's partials over its whole length, strongest first.
type peakList []measure.Partial

// over returns the crests that stand so far above the spectrum around them.
func (s *spectrum) over(db float64) (peaks peakList) {
	for _, c := range s.crests {
		if c.prominenceDB > db {
			peaks = append(peaks, c.Partial)
		}
	}
	peaks.sort()
	return peaks
}

func (s *spectrum) peaks(db float64) peakList { return s.over(db).withoutSkirts() }

// prominence is that of the crest at a peak's frequency.
func (s *spectrum) prominence(peak measure.Partial) float64 {
	return s.crests[slices.IndexFunc(s.crests, func(c crest) bool { return c.Hz == peak.Hz })].prominenceDB
}

func (s *spectrum) isNoise() bool {
	var tonal float64
	for _, peak := range s.over(prominenceDB) {
		tonal += peak.Amplitude * peak.Amplitude
	}
	return tonal <= leastTonalShare*s.powerBetween(lowestHz, bandHz)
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
