package match

import "errors"

// analyse returns a model without layers, which has the note's life and pitch, and the note's partials.
// A fundamental near the given key comes before any other.
func analyse(n *note, key int) (model, peakList, error) {
	m, s := steadiest(n)
	peaks, ring := s.peaks(prominenceDB), newRinging(n)
	if found, ok := s.stiffString(ring); ok && !isOtherKey(found.heardHz(), key) {
		m.fundamentalHz, m.heardHz = found.heardHz(), found.heardHz()
		return m, s.peaks(prominenceFor(m.heardHz)), nil
	}
	if tone := s.toneOverThump(ring); tone != nil && !isOtherKey(tone[0].Hz, key) {
		m.fundamentalHz, m.heardHz, m.thumped = tone[0].Hz, tone[0].Hz, true
		m.vibrato, m.bend = vibrato{}, bend{} // they were the thump's
		return m, tone, nil
	}
	if s.isNoise() {
		return m, nil, errors.New("it is noise, with no pitch or steady partials to match; record a single pitched note")
	}
	m.fundamentalHz = peaks.fundamental(key)
	if m.fundamentalHz == 0 && m.life.sustained {
		m.fundamentalHz = peaks.wavering()
	}
	return m, peaks, nil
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
