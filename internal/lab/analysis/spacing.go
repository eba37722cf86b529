package analysis

import (
	"math"
	"slices"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const (
	// leastSpacingHz is that of the 16' drawbar on the lowest key. Partials that lie closer are taken to beat.
	leastSpacingHz = 4
	// partingCycles of the spacing make the shortest window in which the peaks of neighbours do not overlap.
	partingCycles = 8
)

// layersSpacingHz is how far apart the neighbouring partials of a note lie, by its layers' frequencies. It is 0 for noise.
func (r *Report) layersSpacingHz() float64 {
	const countedDB = -40
	floor := extentOf(r.layers, amplitude).high * measure.FromDB(countedDB)
	spacing := math.Inf(1)
	var carriers []float64
	for _, l := range r.layers {
		if l.noisy() || l.leaks || l.extent(amplitude).high < floor {
			continue
		}
		fc, fm := l.restingHz(r.holdSeconds)
		hasSidebands := l.modulated() && fm >= leastSpacingHz && !l.isSlow(r.keyHz)
		if hasSidebands {
			spacing = min(spacing, fm)
		}
		if hasSidebands && !l.followsModulator() {
			// The sidebands that are reflected fall between the others.
			spacing = min(spacing, gapHz(math.Abs(math.Remainder(2*fc, fm)), fm))
		}
		if fc < leastSpacingHz || l.followsModulator() {
			continue
		}
		if !hasSidebands || fc < 2*lowestHz {
			spacing = min(spacing, fc)
		}
		for _, other := range carriers {
			spacing = min(spacing, gapHz(math.Abs(fc-other), min(fc, other)))
		}
		carriers = append(carriers, fc)
	}
	if math.IsInf(spacing, 1) {
		return 0
	}
	return max(spacing, leastSpacingHz)
}

// gapHz is the spacing that two partials some way apart call for, among others that lie a step apart.
// A pair that is very close is heard as one that beats, and calls for none.
func gapHz(apartHz, stepHz float64) float64 {
	const beating, closest = 8, 3
	if apartHz < stepHz/beating {
		return math.Inf(1)
	}
	return max(apartHz, stepHz/closest)
}

// isSlow reports whether the modulator is heard as a vibrato, a siren or a tremolo, and not as the pitch of a low note.
func (l *layer) isSlow(keyHz float64) bool {
	const underKey, underCarrier = 2.5, 8
	slowestPitchHz := float64(lowestHz)
	if l.sweeps() {
		slowestPitchHz *= 2
	}
	fm := l.ModulatorHz
	return fm < leastSpacingHz || fm < min(slowestPitchHz, keyHz/underKey, l.CarrierHz/underCarrier)
}

// sweeps reports whether the modulator moves the carrier's frequency.
func (l *layer) sweeps() bool { return l.mode == "pm" || l.mode == "fm" }

// usualGapHz is the median gap between neighbouring partials, if there are enough and most gaps are like it, or 0.
// It serves a sound with no exact pitch, such as a piano's lowest strings or a bell.
func usualGapHz(partials []measure.Partial) float64 {
	const fewestGaps, likeness, most = 7, 1.5, 0.75
	var hz, gaps []float64
	for _, p := range partials {
		hz = append(hz, p.Hz)
	}
	slices.Sort(hz)
	for i := 1; i < len(hz); i++ {
		gaps = append(gaps, hz[i]-hz[i-1])
	}
	if len(gaps) < fewestGaps {
		return 0
	}
	median, all := measure.Percentile(gaps, 50), len(gaps)
	alike := slices.DeleteFunc(gaps, func(gap float64) bool { return gap < median/likeness || gap > median*likeness })
	if float64(len(alike)) < most*float64(all) {
		return 0
	}
	return median
}

// cyclesSeconds is how long so many cycles of the partials' spacing last, or 0 if that is unknown.
func (r *Report) cyclesSeconds(cycles float64) float64 {
	if r.spacingHz == 0 {
		return 0
	}
	return cycles / r.spacingHz
}
