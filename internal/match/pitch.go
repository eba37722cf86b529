package match

import (
	"math"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/measure"
	"github.com/sideband-synth/sideband/internal/text"
)

const (
	keyA4 = 69
	// harmonicShare is how much of a harmonic sound lies on its harmonics.
	harmonicShare = 0.8
	// harmonicTolerance, 5 cents, tells a tempered third from a fifth harmonic.
	harmonicTolerance = 0.003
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
			candidates = append(candidates, p.centred(peak.Hz/n))
		}
	}
	var found, most float64
	for _, hz := range candidates {
		score := p.share(harmonicOf(hz, harmonicTolerance))
		if score < harmonicShare {
			continue
		}
		// Half a fundamental explains as much as the whole, and must explain more to win.
		if score += 0.04 * math.Log2(hz); key != AnyKey && math.Abs(cents(hz, keyHz(key))) < 60 {
			score++
		}
		if score > most {
			found, most = hz, score
		}
	}
	return found
}

// centred moves a fundamental to where its harmonics best meet the peaks.
func (p peakList) centred(hz float64) float64 {
	var sum, weight float64
	for _, peak := range p {
		if harmonicOf(hz, harmonicTolerance)(peak.Hz) {
			n, power := math.Round(peak.Hz/hz), peak.Amplitude*peak.Amplitude
			sum, weight = sum+power*n*peak.Hz, weight+power*n*n
		}
	}
	return sum / weight
}

// strikeNote is the pitch that the ear gives an inharmonic sound: the one whose
// first few harmonics come closest to its strong partials.
func (p peakList) strikeNote() (found float64) {
	const harmonics, tolerance = 5, 0.045
	var most float64
	for _, peak := range p.strongest(8) {
		for divisor := 1.0; divisor <= 4; divisor++ {
			hz, score := peak.Hz/divisor, 0.0
			for n := 1.0; n <= harmonics; n++ {
				if i := slices.IndexFunc(p, func(q measure.Partial) bool { return math.Abs(q.Hz/(n*hz)-1) < tolerance }); i >= 0 {
					miss := (p[i].Hz/(n*hz) - 1) / tolerance
					score += math.Sqrt(p[i].Amplitude) * (1 - miss*miss/2) * math.Pow(0.87, n)
				}
			}
			if score > most {
				found, most = hz, score
			}
		}
	}
	return found
}

// pitch is the frequency that the patch's key stands for. A sound that is FM itself
// and has no close harmonic series has its carrier at the key, as FM bells do.
func (m model) pitch(peaks peakList, pure bool) float64 {
	const widestSpacing = 4 // harmonics; any sparser series is heard as inharmonic
	carrierHz, modulatorHz := m.frequencies(m.layers[0])
	switch {
	case m.fundamentalHz > 0 && (modulatorHz < (widestSpacing+0.5)*m.fundamentalHz || !pure):
		return m.fundamentalHz
	case pure:
		return carrierHz
	default:
		return peaks.strikeNote()
	}
}

// chord names the keys of a chord, or returns "" if the peaks are not several
// harmonic series, a whole number of semitones apart.
func (p peakList) chord(fundamentalHz float64) string {
	const tolerance, leastShare, offKeyCents, mostNotes = 0.004, 0.06, 16, 8
	var roots []float64
	var names []string
	explained := func(hz float64) bool {
		return slices.ContainsFunc(roots, func(root float64) bool { return harmonicOf(root, tolerance)(hz) })
	}
	overtones := 0
	for _, peak := range slices.SortedFunc(slices.Values(p), func(a, b measure.Partial) int { return int(a.Hz - b.Hz) }) {
		own := func(hz float64) bool { return !explained(hz) && harmonicOf(peak.Hz, tolerance)(hz) }
		if explained(peak.Hz) || peak.Amplitude < p[0].Amplitude/30 || p.share(own) < leastShare {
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
	// Two lone partials far apart are a bar or a bell, whatever their interval.
	// And the low harmonics of one fundamental only look like a chord.
	if len(roots) < 2 || len(roots) > mostNotes || roots[0] < 4.5*fundamentalHz || p.share(explained) < 0.85 ||
		overtones < 2 && roots[1] > 2*roots[0] {
		return ""
	}
	return strings.Join(names, ", ")
}
