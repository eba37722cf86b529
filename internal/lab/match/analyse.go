package match

import (
	"errors"
	"math"
)

// analyse returns a model without layers, which has the note's life and pitch, and the note's partials.
// A fundamental near the given key comes before any other.
func analyse(n *note, key int) (model, peakList, error) {
	m, whole := steadiest(n)
	peaks, ring, settled := whole.peaks(prominenceDB), newRinging(n), whole
	if !m.life.sustained {
		settled = newSpectrum(withoutAttack(steadied(n.samples, m.pitchRatio), n.seconds()), n.topHz, true)
	}
	m.fundamentalHz = peaks.fundamental(key)
	tone := settled.toneOverThump(ring)
	if found, ok := settled.findString(ring); ok && !found.isThumpOf(tone) {
		hz := found.partialHz(1)
		// The window cannot part a bass note's harmonics, so the fit would let its pitch drift.
		if m.life.sustained && hz > bassHz && math.Abs(m.fundamentalHz/hz-1) < waverTolerance {
			return m, peaks, nil // its partials are exact harmonics
		}
		if !isOtherKey(hz, key) && !peaks.fillIn(hz, m.fundamentalHz) {
			m.fundamentalHz, m.heardHz = hz, hz
			return m, settled.peaks(prominenceFor(hz)), nil
		}
	}
	if tone != nil && !isOtherKey(tone[0].Hz, key) {
		hz := tone[0].Hz
		// The ripples around a lone tone can pass for high harmonics of something far below it.
		rippled := m.fundamentalHz > 0 && hz > highestLoneHarmonic*m.fundamentalHz
		if rippled || whole.hasThump(hz) || whole.isNoise() {
			m.fundamentalHz, m.heardHz, m.thumped = hz, hz, true
			if !m.life.sustained {
				m.vibrato, m.bend = vibrato{}, bend{} // they were the thump's
			}
			return m, tone, nil
		}
	}
	if whole.isNoise() {
		return m, nil, errors.New("it is noise, with no pitch or steady partials to match; record a single pitched note")
	}
	if m.fundamentalHz == 0 && m.life.sustained {
		m.fundamentalHz = peaks.wavering()
	}
	return m, peaks, nil
}

// withoutAttack fades a note in. The click of its start fills the spectrum between the partials, and can hide a faint one.
func withoutAttack(samples []float64, noteSeconds float64) []float64 {
	const longestSeconds = 0.05
	frames := int(min(longestSeconds, noteSeconds/5) * rate)
	for i := range frames {
		samples[i] *= (1 - math.Cos(math.Pi*float64(i)/float64(frames))) / 2
	}
	return samples
}

// steadiest finds how the note's level and pitch move, and its spectrum with the pitch held still.
// In a note that dies away, beats and thumps pass for movements of the pitch, so
// there a movement counts only if taking it out sharpens the partials.
func steadiest(n *note) (model, *spectrum) {
	still, track := model{key: keyA4, life: findLife(n)}, trackPitch(n)
	spectrumOf := func(m model) *spectrum {
		return newSpectrum(steadied(n.samples, m.pitchRatio), n.topHz, !m.life.sustained)
	}
	wavering, bent := still, still
	wavering.vibrato = findVibrato(track, n.seconds())
	if still.life.sustained {
		return wavering, spectrumOf(wavering)
	}
	bent.bend = findBend(track, n.seconds())
	found, sharpest := still, spectrumOf(still)
	for _, m := range []model{wavering, bent} {
		if m.vibrato.cents == 0 && m.bend.cents == 0 {
			continue
		}
		if s := spectrumOf(m); s.sharpness() > sharpest.sharpness() {
			found, sharpest = m, s
		}
	}
	return found, sharpest
}
