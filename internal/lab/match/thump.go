package match

import (
	"cmp"
	"math"
	"slices"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const (
	// lowestToneHz is where a piano's tone begins to have too few partials to be known by them.
	lowestToneHz = 400
	// A tone stands so far above the spectrum around it. The modes of a soundboard crowd
	// each other, so few of them reach the first of these, and hardly any the second.
	toneProminenceDB, noteProminenceDB = 18, 25
	// toneRangeDB is how far a tone may lie under the loudest part of its thump.
	toneRangeDB = -35
	// A tone has a thump if leastThumpShare of the power lies under thumpUnder times its frequency.
	leastThumpShare, thumpUnder = 0.03, 0.85
	// highestLoneHarmonic is the highest harmonic that can stand alone and leave the pitch to those below it.
	highestLoneHarmonic = 8
	// highestRumbleHz takes in the first two harmonics of the mains.
	highestRumbleHz = 125
	// fewCycles are too few to give a pitch, beside a partial that rings for longer.
	fewCycles = 25
)

// toneOverThump finds a high string's tone beside the knock of its hammer or finger, which may be
// much the louder. It returns the tone's partials, the first one first, or nil if the note is not of that kind.
func (s *spectrum) toneOverThump(ring ringing) peakList {
	faintest := math.Sqrt(slices.Max(s.power)) * measure.FromDB(toneRangeDB)
	tones := slices.DeleteFunc(s.peaks(toneProminenceDB), func(p measure.Partial) bool {
		return p.Hz < lowestToneHz || p.Amplitude < faintest
	})
	if len(tones) == 0 {
		return nil
	}
	clearest := slices.MaxFunc(tones, func(a, b measure.Partial) int {
		return cmp.Compare(a.Amplitude*math.Sqrt(ring.cycles(a.Hz)), b.Amplitude*math.Sqrt(ring.cycles(b.Hz)))
	})
	first := clearest
	for _, lower := range tones {
		below := lower.Hz < first.Hz/1.5 && lower.Hz > clearest.Hz/3.5 && mayBePartial(lower.Hz, clearest.Hz)
		stands := lower.Amplitude > notableShare*clearest.Amplitude && s.prominence(lower) > min(s.prominence(clearest)-3, noteProminenceDB)
		// A first partial can die as quickly as a thump does, but then it is loud, an octave below, and has a third partial.
		octave := lower.Amplitude > clearest.Amplitude/2 && lower.Hz > clearest.Hz/2.1 &&
			slices.ContainsFunc(tones, func(p measure.Partial) bool { return math.Round(p.Hz/lower.Hz) == 3 && mayBePartial(lower.Hz, p.Hz) })
		if below && stands && (octave || !ring.isThump(lower, clearest)) {
			first = lower
		}
	}
	if slices.ContainsFunc(s.crests, func(c crest) bool { return ring.isRival(c, first.Hz, clearest) }) {
		return nil
	}
	return append(peakList{first}, slices.DeleteFunc(tones, func(p measure.Partial) bool {
		return p.Hz < 1.5*first.Hz || !mayBePartial(first.Hz, p.Hz)
	})...)
}

// hasThump reports whether enough lies below a tone to mislead the search for a pair.
func (s *spectrum) hasThump(toneHz float64) bool {
	return s.powerBetween(lowestHz, thumpUnder*toneHz) > leastThumpShare*s.powerBetween(lowestHz, bandHz)
}

// isRival reports whether a crest is neither a tone's nor its thump's, and so is a bell's, a bar's or another note's.
func (r ringing) isRival(c crest, firstHz float64, clearest measure.Partial) bool {
	const (
		unisonShare = 0.04 // of the frequency, within which a key's other strings lie
		// Undamped strings, and their ends beyond the bridge, ring faintly at pitches of their own.
		sympatheticShare = 0.25
		// Higher than this, a string's first partial is its strongest.
		highestOvertoneHz = 1800
		// A crest that stands out as little as a mode does must be about as loud as the tone, and ring for a like number of cycles.
		loudShare, cyclesShare = 0.75, 0.4
	)
	switch {
	case c.prominenceDB < prominenceDB || c.Amplitude < notableShare*clearest.Amplitude:
		return false
	case math.Abs(c.Hz/firstHz-1) < unisonShare || mayBePartial(firstHz, c.Hz):
		return false
	case c.Hz < min(highestRumbleHz, firstHz/12):
		return false
	case c.Hz > firstHz:
		return c.Amplitude > sympatheticShare*clearest.Amplitude
	case c.Amplitude > sympatheticShare*clearest.Amplitude && c.prominenceDB > noteProminenceDB-3 &&
		firstHz < min(3.5*c.Hz, highestOvertoneHz) && harmonicOf(c.Hz, waverTolerance)(firstHz):
		return true // the tone is only an overtone of this
	case c.prominenceDB > noteProminenceDB:
		return !r.isThump(c.Partial, clearest)
	default:
		return c.Amplitude > loudShare*clearest.Amplitude && r.cycles(c.Hz) > cyclesShare*r.cycles(clearest.Hz)
	}
}

// mayBePartial reports whether a frequency is one of the first few partials of a string of any stiffness.
func mayBePartial(firstHz, hz float64) bool {
	const highest, tolerance = 6, 0.015
	stiff := stiffString{hz: firstHz, stiffness: stiffest(firstHz)}
	for n := 1.0; n <= highest; n++ {
		if hz > (1-tolerance)*n*firstHz && hz < (1+tolerance)*firstHz*stiff.partialHz(n)/stiff.partialHz(1) {
			return true
		}
	}
	return false
}

// isThump reports whether a peak dies by itself in far fewer cycles than a tone above it. A bar's note does
// not: its overtones die so much sooner that they ring for about as many cycles.
func (r ringing) isThump(peak, tone measure.Partial) bool {
	const (
		mostOfNote = 0.35 // what rings for longer was stopped by the key
		// A knock has fewCycles, and at most this share of the tone's. Unless it has half as few, it hardly outlasts the tone.
		knockShare, knockOutlasts = 0.25, 2.5
		// A mode of the soundboard has more, but is briefer than the tone, or fainter and about as long.
		modeCycles, modeShare, briefer, asLong = 60, 0.45, 0.75, 1.25
	)
	cycles, toneCycles := r.cycles(peak.Hz), r.cycles(tone.Hz)
	if cycles/peak.Hz > mostOfNote*r.noteSeconds {
		return false
	}
	outlasts := cycles / peak.Hz / (toneCycles / tone.Hz)
	knock := cycles < min(fewCycles, knockShare*toneCycles) && (outlasts < knockOutlasts || cycles < fewCycles/2)
	mode := cycles < min(modeCycles, modeShare*toneCycles) && (outlasts < briefer || outlasts < asLong && peak.Amplitude < tone.Amplitude/2)
	return knock || mode
}
