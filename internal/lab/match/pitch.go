package match

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const (
	keyA4 = 69
	// harmonicShare is how much of a harmonic sound lies on its harmonics.
	harmonicShare = 0.8
	// harmonicTolerance, 5 cents, tells a tempered third from a fifth harmonic.
	harmonicTolerance = 0.003
	// waverTolerance, 20 cents, allows for a player whose pitch wanders, and for a piano's stiff strings.
	waverTolerance = 0.012
	// notableShare of the strongest partial's amplitude is where the others begin to be heard as pitch.
	notableShare = 0.1
	// highestFirstHarmonic bounds the harmonic that a strong partial may be.
	highestFirstHarmonic = 24
)

func keyHz(key int) float64 { return 440 * math.Exp2(float64(key-keyA4)/12) }

func cents(hz, referenceHz float64) float64 { return measure.Cents(hz, referenceHz) }

func nearestKey(hz float64) int { return min(max(keyA4+int(math.Round(cents(hz, 440)/100)), 0), 127) }

// harmonicOf returns a test of whether a frequency is a harmonic of a fundamental.
func harmonicOf(fundamentalHz, tolerance float64) func(float64) bool {
	return func(hz float64) bool {
		n := max(math.Round(hz/fundamentalHz), 1)
		return math.Abs(hz-n*fundamentalHz) < min(tolerance*hz+0.6, 0.06*fundamentalHz)
	}
}

// fundamental returns the highest frequency that nearly all the peaks are harmonics
// of, though it need not be one of them; or 0 if there is none. One near the given key comes first.
func (p peakList) fundamental(key int) float64 {
	var candidates []float64
	for _, peak := range p.strongest(4) {
		for n := 1.0; n <= highestFirstHarmonic && peak.Hz/n >= lowestHz; n++ {
			candidates = append(candidates, p.centred(peak.Hz/n, harmonicTolerance))
		}
	}
	var found, most float64
	for _, hz := range candidates {
		score := p.share(harmonicOf(hz, harmonicTolerance))
		if score < harmonicShare || !p.implies(hz) {
			continue
		}
		// Half a fundamental explains as much as the whole, and must explain more to win.
		if score += 0.07 * math.Log2(hz); key != AnyKey && math.Abs(cents(hz, keyHz(key))) < 60 {
			score++
		}
		if score > most {
			found, most = hz, score
		}
	}
	return found
}

// wavering returns the fundamental of a note whose pitch wanders too far for its peaks to be
// exact harmonics, or 0. With so little to go on, the fundamental must be among them.
func (p peakList) wavering() float64 {
	hz := p.centred(p.lowestOver(notableShare/2), waverTolerance)
	if p.share(harmonicOf(hz, waverTolerance)) < harmonicShare {
		return 0
	}
	return hz
}

// implies reports whether a fundamental would be heard: it is there itself, or
// several strong harmonics lie close enough together to stand for it. Any few
// partials are harmonics of something.
func (p peakList) implies(fundamentalHz float64) bool {
	var harmonics []float64
	for _, peak := range p {
		if peak.Amplitude > p[0].Amplitude/25 && harmonicOf(fundamentalHz, harmonicTolerance)(peak.Hz) {
			n := math.Round(peak.Hz / fundamentalHz)
			if n == 1 && peak.Amplitude > p[0].Amplitude/5 {
				return true
			}
			harmonics = append(harmonics, n)
		}
	}
	slices.Sort(harmonics)
	harmonics = slices.Compact(harmonics)
	for i := 2; i < len(harmonics); i++ {
		if harmonics[i]-harmonics[i-2] <= 4 {
			return true
		}
	}
	return false
}

// fillIn reports whether several harmonics of a lower fundamental lie between those of a higher one.
func (p peakList) fillIn(higherHz, lowerHz float64) bool {
	const highestDivisor = 3
	if divisor := math.Round(higherHz / lowerHz); divisor < 2 || divisor > highestDivisor {
		return false
	}
	count := 0
	for _, peak := range p {
		own := harmonicOf(lowerHz, harmonicTolerance)(peak.Hz) && !harmonicOf(higherHz, 2*waverTolerance)(peak.Hz)
		if own && peak.Hz > higherHz && peak.Hz < 5*higherHz && peak.Amplitude > p[0].Amplitude/25 {
			count++
		}
	}
	return count >= 2
}

// centred moves a fundamental to where its harmonics best meet the peaks.
func (p peakList) centred(hz, tolerance float64) float64 {
	var sum, weight float64
	for _, peak := range p {
		if harmonicOf(hz, tolerance)(peak.Hz) {
			n, power := math.Round(peak.Hz/hz), peak.Amplitude*peak.Amplitude
			sum, weight = sum+power*n*peak.Hz, weight+power*n*n
		}
	}
	return sum / weight
}

// lowestOver is the frequency of the lowest peak that has a share of the strongest's
// amplitude, or of a stronger one close above it.
func (p peakList) lowestOver(share float64) float64 {
	hz := p[0].Hz
	for _, peak := range p {
		if peak.Amplitude > share*p[0].Amplitude && peak.Hz < hz/1.2 {
			hz = peak.Hz
		}
	}
	return hz
}

// barNote returns the lowest partial if it stands far below the rest, as a bar's does, or else 0.
func (p peakList) barNote() float64 {
	const gap = 2.5 // a plain bar's second partial is at 2.76 times its first, and a tuned one's higher
	lowest := p.lowestOver(notableShare)
	if slices.ContainsFunc(p, func(q measure.Partial) bool {
		return q.Amplitude > notableShare*p[0].Amplitude && q.Hz > 1.2*lowest && q.Hz < gap*lowest
	}) {
		return 0
	}
	return lowest
}

// strikeNote is the pitch that the ear gives a bell: the one with three neighbouring
// harmonics close to strong partials. With no such run, it is the lowest partial.
func (p peakList) strikeNote() float64 {
	const harmonics, tolerance = 5, 0.05
	found, most := p.lowestOver(notableShare), 0.0
	for _, peak := range p.strongest(8) {
		for divisor := 1.0; divisor <= 4; divisor++ {
			hz, score, run, longestRun := peak.Hz/divisor, 0.0, 0, 0
			var heardHz float64 // the lowest partial that fits decides
			for n := 1.0; n <= harmonics; n++ {
				i := slices.IndexFunc(p, func(q measure.Partial) bool { return math.Abs(q.Hz/(n*hz)-1) < tolerance })
				if run++; i < 0 || p[i].Amplitude < p[0].Amplitude/20 {
					run = 0
					continue
				}
				heardHz = cmp.Or(heardHz, p[i].Hz/n)
				miss := (p[i].Hz/(n*hz) - 1) / tolerance
				score, longestRun = score+math.Sqrt(p[i].Amplitude)*(1-miss*miss/2)*math.Pow(0.87, n), max(longestRun, run)
			}
			if longestRun >= 3 && score > most && hz < (1+tolerance)*p.lowestOver(0.7) {
				found, most = heardHz, score
			}
		}
	}
	return found
}

// pitch is the frequency that the patch's key stands for. A sound that is FM itself
// and has no close harmonic series has its carrier at the key, as FM bells do.
func (m model) pitch(peaks peakList, pure bool) float64 {
	const widestSpacing = 4 // harmonics; any sparser series is heard as inharmonic
	if pure && !m.thumped {
		if carrierHz, modulatorHz := m.frequencies(m.layers[0]); modulatorHz >= (widestSpacing+0.5)*m.fundamentalHz {
			return carrierHz
		}
	}
	return cmp.Or(m.fundamentalHz, peaks.barNote(), peaks.strikeNote())
}

// chord names the keys of a chord, or returns "" if the peaks are not several
// harmonic series, a whole number of semitones apart.
func (m model) chord(p peakList) string {
	const leastShare, offKeyCents, mostNotes = 0.07, 18, 8
	if m.heardHz > 0 {
		return ""
	}
	// Higher up, a piano's partials stray too far from the harmonics to say whose they are.
	top := 6.2 * p.lowestOver(notableShare)
	p = slices.DeleteFunc(slices.Clone(p), func(peak measure.Partial) bool { return peak.Hz > top })
	var roots []float64
	var names []string
	explained := func(hz float64) bool {
		return slices.ContainsFunc(roots, func(root float64) bool { return harmonicOf(root, waverTolerance)(hz) })
	}
	overtones := 0
	for _, peak := range slices.SortedFunc(slices.Values(p), func(a, b measure.Partial) int { return int(a.Hz - b.Hz) }) {
		own := func(hz float64) bool { return !explained(hz) && harmonicOf(peak.Hz, waverTolerance)(hz) }
		if explained(peak.Hz) || peak.Amplitude < p[0].Amplitude/6 || p.share(own) < leastShare {
			continue
		}
		if len(roots) > 0 && math.Abs(math.Remainder(cents(peak.Hz, roots[0]), 100)) > offKeyCents {
			continue
		}
		if p.share(func(hz float64) bool { return own(hz) && hz > 1.5*peak.Hz }) > 0.02 {
			overtones++
		}
		roots, names = append(roots, peak.Hz), append(names, text.KeyName(nearestKey(peak.Hz)))
	}
	if len(roots) < 2 || len(roots) > mostNotes || p.share(explained) < 0.8 {
		return ""
	}
	// Lone partials far apart are a bar or a bell, whatever their interval, and neither has an octave.
	// And the low harmonics of one fundamental only look like a chord.
	octave := p.share(func(hz float64) bool { return math.Abs(hz/(2*roots[0])-1) < waverTolerance })
	if overtones < 2 && roots[1] > 2*roots[0] && octave < leastShare || roots[0] < 4.5*m.fundamentalHz {
		return ""
	}
	return strings.Join(names, ", ")
}

// isOtherKey reports whether a key is given, and a pitch is not that key's.
func isOtherKey(hz float64, key int) bool {
	return key != AnyKey && math.Abs(cents(hz, keyHz(key))) > widestDetuneCents
}

// keyFor is the key that plays a pitch. A piano's treble is tuned sharp, to agree with the
// stretched partials below it, and its last key may be a whole semitone out.
func (m model) keyFor(hz float64) int {
	const keyC6, keyC8, topCents = 84, 108, 25
	if !m.thumped {
		return nearestKey(hz)
	}
	if sharp := cents(hz, keyHz(keyC8)); sharp > 0 && sharp < widestDetuneCents {
		return keyC8
	}
	stretchCents := topCents * min(max(cents(hz, keyHz(keyC6))/2400, 0), 1)
	return nearestKey(hz * math.Exp2(-stretchCents/1200))
}
