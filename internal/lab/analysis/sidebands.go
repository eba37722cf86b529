package analysis

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/dsp/fourier"

	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/lab/picture"
)

const (
	// mostTerms of a series hold the sidebands of any index with a sine modulator four times over.
	fewestTerms, mostTerms = 64, 8192
	// mostSidebands are kept of a layer, which is about one for every third pixel.
	mostSidebands = 400
	// faintestDB is the level under which a partial is left out.
	faintestDB = -96
	// sameHz is how near two partials lie when they add as one, since they beat less than once in a minute.
	sameHz = 0.01
)

// A Sideband is one partial of a layer.
type Sideband struct {
	measure.Partial
	// Order is the k of fc + k·fm, and 0 for the carrier.
	Order int
	// Reflected says that fc + k·fm is negative, so that it is heard with the sign changed.
	Reflected bool
	// Joined says that a reflected sideband falls on this one, and has been added to it.
	Joined bool
}

// A series is the Fourier series of a layer's sound over a cycle of its modulator: term k is the
// complex amplitude at fc + k·fm. The negative terms come last, as a transform has them.
type series []complex128

func (s series) term(k int) complex128 { return s[(k+len(s))%len(s)] }

// reach is the highest order that the series holds.
func (s series) reach() int { return len(s)/2 - 1 }

// followsModulator reports whether the layer's partials are harmonics of the modulator, wherever the carrier lies.
func (l *layer) followsModulator() bool { return l.mode == "stretch" || l.mode == "formant" && l.lock }

// series returns the layer's series at its first point, with no more than so many terms. It is nil
// for noise, and where so few terms could not hold the sound.
//
// Each mode's formula is A(θm)·cos θc + B(θm)·sin θc, which is the real part of (A - iB)·exp(iθc).
func (l *layer) series(most int) series {
	p := l.Points[0]
	reach := 2 * p.Index
	if l.followsModulator() {
		reach += carrierHarmonic(&p) * float64(len(l.harmonics))
	}
	if l.noisy() || reach > float64(most/2) {
		return nil
	}
	if !l.plainSine() || l.mode == "stretch" || l.mode == "formant" {
		const harmonicsOfWave, widening = 256, 8 // these have long tails
		reach = widening*reach + harmonicsOfWave
	}
	terms := fewestTerms
	for terms < most && float64(terms) < 2*reach+fewestTerms/2 {
		terms *= 2
	}
	cycle, startTurns := make(series, terms), p.ModulatorTurns
	for i := range cycle {
		if p.ModulatorHz > 0 {
			p.ModulatorTurns = startTurns + float64(i)/float64(terms)
		}
		p.CarrierTurns = 0
		cycle[i] = complex(l.formula(&p), 0)
		if !l.followsModulator() {
			p.CarrierTurns = 0.25
			cycle[i] -= complex(0, l.formula(&p))
		}
		cycle[i] /= complex(float64(terms), 0)
	}
	return fourier.CoefficientsRadix2(cycle)
}

// sidebands returns the audible partials of a series, as the mean of left and right has them.
func (l *layer) sidebands(s series, copies float64) (audible []Sideband) {
	p := l.Points[0]
	gain, faintest := p.Amp*real(panned(p.Pan))*math.Sqrt(copies), measure.FromDB(faintestDB)
	for _, t := range l.folded(s) {
		t.Amplitude = gain * cmplx.Abs(t.phasor)
		if l.filter != nil {
			t.Amplitude *= l.filter.gain(t.Hz, p)
		}
		if t.Amplitude >= faintest {
			audible = append(audible, t.Sideband)
		}
	}
	return audible
}

type foldedTerm struct {
	Sideband
	phasor complex128
}

// folded reflects the terms at negative frequencies, and adds those that then meet. They come in rising order.
func (l *layer) folded(s series) []foldedTerm {
	const negligible, noticeable = 1e-6, 0.03
	p := l.Points[0]
	centreHz, turn, centre := p.CarrierHz, cmplx.Rect(1, 2*math.Pi*p.CarrierTurns), 0
	lowest := -s.reach()
	if l.followsModulator() {
		// The series is then a real wave's, whose negative terms only mirror the positive.
		centreHz, turn, centre, lowest = 0, 2, int(math.Round(carrierHarmonic(&p))), 1
	}
	var terms []foldedTerm
	for k := lowest; k <= s.reach(); k++ {
		t := foldedTerm{Sideband{Order: k - centre}, turn * s.term(k)}
		if t.Hz = centreHz + float64(k)*p.ModulatorHz; t.Hz < 0 {
			t.Hz, t.phasor, t.Reflected = -t.Hz, cmplx.Conj(t.phasor), true
		}
		if t.Hz >= lowestHz && t.Hz <= picture.AudibleHz && cmplx.Abs(t.phasor) > negligible {
			terms = append(terms, t)
		}
	}
	slices.SortFunc(terms, func(a, b foldedTerm) int { return cmp.Compare(a.Hz, b.Hz) })
	var joined []foldedTerm
	for _, t := range terms {
		if len(joined) == 0 || t.Hz-joined[len(joined)-1].Hz > sameHz {
			joined = append(joined, t)
			continue
		}
		direct, reflected := joined[len(joined)-1], t
		if direct.Reflected {
			direct, reflected = reflected, direct
		}
		direct.Joined = reflected.Reflected && cmplx.Abs(reflected.phasor) > noticeable*cmplx.Abs(direct.phasor)
		direct.phasor += reflected.phasor
		joined[len(joined)-1] = direct
	}
	return joined
}

// thinned sorts some partials. Of too many, it keeps the carrier and the strongest in each of so many equal intervals.
func thinned(partials []Sideband, most int) []Sideband {
	slices.SortStableFunc(partials, func(a, b Sideband) int { return cmp.Compare(a.Hz, b.Hz) })
	if len(partials) <= most {
		return partials
	}
	interval := func(p Sideband) int {
		return int(float64(most-1) * math.Log(p.Hz/lowestHz) / math.Log(picture.AudibleHz/lowestHz))
	}
	kept := partials[:1]
	for _, p := range partials[1:] {
		switch last := &kept[len(kept)-1]; {
		case interval(p) != interval(*last):
			kept = append(kept, p)
		case p.Order == 0, p.Amplitude > last.Amplitude && last.Order != 0:
			*last = p
		}
	}
	return kept
}
