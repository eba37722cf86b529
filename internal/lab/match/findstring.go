package match

import (
	"math"
	"slices"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// bassHz is the pitch under which partials crowd each other.
const bassHz = 70

// findString returns the string that best explains the spectrum, if any explains it well.
func (s *spectrum) findString(ring ringing) (found stiffString, ok bool) {
	const leastPowerShare = 0.25 // that lies among the partials which are followed
	peaksOver := map[float64]peakList{}
	var most float64
	for _, guess := range guessStrings(s.peaks(prominenceFor(lowestHz)).strongest(5)) {
		db := prominenceFor(guess.hz)
		if peaksOver[db] == nil {
			peaksOver[db] = s.peaks(db)
		}
		candidate := guess.through(peaksOver[db]).through(peaksOver[db])
		if !candidate.isWhole() {
			continue
		}
		topHz := candidate.partialHz(stringPartials + 0.5)
		within := slices.DeleteFunc(slices.Clone(peaksOver[db]), func(p measure.Partial) bool {
			return p.Hz > topHz || candidate.masks(p) || candidate.isKnock(p.Hz, ring)
		})
		share := within.share(func(hz float64) bool { return candidate.number(hz) > 0 })
		if slices.ContainsFunc(within, func(p measure.Partial) bool { return candidate.isOtherNote(p, within[0], ring) }) {
			continue
		}
		if share > max(most, candidate.leastShare()) && s.powerBetween(candidate.hz/2, topHz) > leastPowerShare*s.powerBetween(lowestHz, bandHz) {
			found, most, ok = candidate, share, true
		}
	}
	return found, ok
}

// guessStrings takes each peak for each partial of strings of every stiffness.
func guessStrings(peaks peakList) (guesses []stiffString) {
	const limpest = 4e-5
	for _, peak := range peaks {
		for n := 1.0; n <= stringPartials && peak.Hz/n > lowestHz; n++ {
			for stiffness := 0.0; stiffness < stiffest(peak.Hz/n); stiffness = max(1.5*stiffness, limpest) {
				guesses = append(guesses, stiffString{hz: peak.Hz / n / math.Sqrt(1+stiffness*n*n), stiffness: stiffness})
			}
		}
	}
	return guesses
}

// leastShare is how much of the peaks a string must explain. A long run of partials
// may leave more to the room and the soundboard.
func (s stiffString) leastShare() float64 {
	if s.count() > longRun {
		return 0.75
	}
	return 0.83
}

// prominenceFor is how far the partials of a pitch stand above the spectrum between them.
// A short bass note has too few cycles to part them well.
func prominenceFor(hz float64) float64 {
	switch {
	case hz < bassHz:
		return 6
	case hz < 2*bassHz:
		return 11
	default:
		return prominenceDB
	}
}

// masks reports whether a peak is only a partial's twin, or a ripple on the side of a much stronger one.
func (s stiffString) masks(peak measure.Partial) bool {
	return slices.ContainsFunc(s.partials[:], func(partial measure.Partial) bool {
		const twinShare, rippleShare = 0.045, 0.2 // of the spacing
		apart := math.Abs(partial.Hz-peak.Hz) / s.hz
		return partial.Amplitude > peak.Amplitude && apart < twinShare || partial.Amplitude > 2.5*peak.Amplitude && apart < rippleShare
	})
}

// isKnock reports whether a peak is a brief sound under the string's, or rumble far under it, and not a truer fundamental.
func (s stiffString) isKnock(hz float64, ring ringing) bool {
	const highestDivisor = 3
	below := s.hz < (highestDivisor+0.5)*hz && harmonicOf(hz, waverTolerance)(s.hz)
	return hz < 0.9*s.hz && !below && ring.cycles(hz) < fewCycles || hz < min(highestRumbleHz, s.hz/4.5)
}

// isOtherNote reports whether a peak rings loudly between the low partials. The
// upper notes of a chord can lie on its root's harmonics in all but one or two places.
func (s stiffString) isOtherNote(peak, strongest measure.Partial, ring ringing) bool {
	const highest, loudShare = 6, 0.17
	return s.partials[1].Amplitude > buriedShare*strongest.Amplitude && peak.Hz < highest*s.hz &&
		s.number(peak.Hz) == 0 && peak.Amplitude > loudShare*strongest.Amplitude && ring.cycles(peak.Hz) > fewCycles
}

// isThumpOf reports whether the string is only a chance run among the modes of a tone's thump.
func (s stiffString) isThumpOf(tone peakList) bool {
	if tone == nil || s.number(tone[0].Hz) > 0 && s.count() >= longRun {
		return false
	}
	return tone[0].Hz > highestLoneHarmonic*s.hz && tone[0].Amplitude > slices.Max(s.levels())/8
}
