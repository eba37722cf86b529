package analysis

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/patch"
)

// The sentences here are the story of story.go, told to someone who is learning.

// countedLevel, 40 dB under the plain carrier, is the least that a sideband must have to be counted.
const countedLevel = 0.01

// ratioSentence names the ratio of carrier to modulator, and says where it puts the partials.
func (l *layer) ratioSentence(p *patch.Patch, keyHz float64) (ratio, sentence string) {
	fc, fm := l.CarrierHz, l.ModulatorHz
	switch {
	case l.Wave == nil:
		return "", fmt.Sprintf("The modulator is noise up to %s. It smears the carrier at %s into a band of hiss, which has no partials.", hertz(fm), hertz(fc))
	case fm == 0:
		return "", "The modulator stands still, so there are no sidebands."
	}
	c, m, off := lowestTerms(fc, fm)
	ratio = strings.Replace(ratioText(fc, fm), ":", " : ", 1)
	switch {
	case fm < lowestHz:
		return ratio, capitalised(l.slowModulation(fm)) + ". Its sidebands lie too close to be heard apart."
	case l.followsModulator():
		return ratio, fmt.Sprintf("Harmonic: every harmonic of the modulator, strongest near %s, as in a vowel's formant.%s",
			hertz(fc), pitchSentence(fm, keyHz))
	case off > near, fm/float64(m) < lowestHz:
		sentence = "Inharmonic: no simple ratio joins the two, so the partials share no fundamental. It tends to sound like a bell or a gong."
	default:
		sentence = l.harmonicSentence(c, m, off, keyHz)
	}
	return ratio, sentence + fixedSentence(p.Has(l.Name+"carrier.hz") && fc > 0, p.Has(l.Name+"modulator.hz"))
}

// harmonicSentence is for a ratio that is c:m, or off it by a small share of the fundamental.
func (l *layer) harmonicSentence(c, m int, off, keyHz float64) string {
	numbers, more := l.harmonicNumbers(c, m)
	common := 0
	for _, n := range numbers {
		common = commonFactor(common, n)
	}
	for i := range numbers {
		numbers[i] /= common
	}
	fundamentalHz := l.ModulatorHz / float64(m) * float64(common)
	which, likeness := harmonicWords(numbers, more)
	if m > mostHarmonicGap && numbers[0] != 1 {
		return fmt.Sprintf("Heard as inharmonic: only %s of %s, too few to give that pitch. It tends to sound like a bell or a gong.", which, hertz(fundamentalHz))
	}
	if m == 1 && c > mostHarmonicGap && (l.mode == "pm" || l.mode == "fm" || l.mode == "formant") {
		which, likeness = fmt.Sprintf("every harmonic, spreading from number %d", c), "nasal, like a bassoon or a vowel"
	}
	sentence := "Harmonic: " + which
	if off > exact {
		sentence = fmt.Sprintf("Nearly %d : %d, so it has %s, but slightly out of tune, so they may beat", c, m, which)
	}
	sentence += "." + pitchSentence(fundamentalHz, keyHz)
	if c == 0 && l.mode == "ring" {
		return sentence + " The carrier stands still, so you hear the modulator's own " + l.waveName + " wave."
	}
	return sentence + " It tends to sound " + likeness + "."
}

// pitchSentence is empty for a fundamental that is the key's own.
func pitchSentence(hz, keyHz float64) string {
	if pitch := interval(hz, keyHz); pitch != atTheKey {
		return " Its pitch is " + strings.Replace(pitch, ".0 ", " ", 1) + "."
	}
	return ""
}

// harmonicWords says which harmonics there are, given the lowest of them, and what they tend to sound like.
func harmonicWords(numbers []int, more bool) (which, likeness string) {
	first := func(pattern ...int) bool { return more && slices.Equal(numbers[:len(pattern)], pattern) }
	list := strings.Replace(listOf(numbers[:min(len(numbers), 5)], len(numbers) > 5), ", ...", " and so on", 1)
	switch {
	case first(1, 2, 3, 4, 5):
		return "every harmonic, with none missing", "full, like brass or strings"
	case first(1, 3, 5, 7, 9):
		return "the odd harmonics, with the even ones missing", "hollow, like a clarinet"
	case first(1, 2, 4, 5, 7):
		return "harmonics 1, 2, 4, 5 and so on, with every third missing", "reedy, or like a plucked string"
	case len(numbers) == 1:
		return "a single partial", "pure, like a flute"
	case !more:
		return "harmonics " + list + " alone", "plain, like a few organ pipes"
	}
	return "harmonics " + list, "glassy, like a tine or a chime"
}

func fixedSentence(carrier, modulator bool) string {
	switch {
	case carrier && modulator:
		return " Both frequencies are fixed, so every key has these partials."
	case carrier:
		return " The carrier is fixed, so each key has another ratio."
	case modulator:
		return " The modulator is fixed, so each key has another ratio."
	}
	return ""
}

// indexSentence says how many sidebands the layer has at its first point. setIndex is the patch's index.max.
func (l *layer) indexSentence(s series, setIndex float64) string {
	p := l.Points[0]
	if s == nil || p.ModulatorHz == 0 || l.mode == "ring" && p.CarrierHz == 0 {
		return ""
	}
	subject := fmt.Sprintf("Index %.4g", setIndex)
	if math.Abs(p.Index-setIndex) > setIndex/100 {
		subject = fmt.Sprintf("The index is %.1f at this moment, which", p.Index)
	}
	if l.followsModulator() {
		return subject + " sets the formant's width: " + strings.TrimPrefix(l.bandwidth(p.ModulatorHz), "bandwidth: ") + "."
	}
	var below, above, reflected int
	for k := 1; k <= s.reach(); k++ {
		if cmplx.Abs(s.term(k)) >= countedLevel {
			above++
		}
		if cmplx.Abs(s.term(-k)) >= countedLevel {
			below++
			if p.CarrierHz-float64(k)*p.ModulatorHz < -sameHz {
				reflected++
			}
		}
	}
	if l.mode == "ring" {
		subject = "Ring modulation removes the carrier, and"
	}
	if below+above == 0 {
		return subject + " leaves little but the carrier. Raise it, and sidebands grow on both sides."
	}
	return subject + " gives " + sidebandCount(below, above) + l.widening() + "." + reflection(reflected) + l.carrierNull(s)
}

func sidebandCount(below, above int) string {
	switch {
	case below != above:
		return fmt.Sprintf("strong sidebands, %d below the carrier and %d above", below, above)
	case above == 1:
		return "1 strong sideband on each side"
	}
	return fmt.Sprintf("%d strong sidebands on each side", above)
}

// widening names the modulator's own harmonics, each of which makes sidebands.
func (l *layer) widening() string {
	switch {
	case l.mode == "formant" || l.plainSine():
		return ""
	case l.waveName == "sine":
		return ", helped by feedback"
	}
	return ", helped by the " + l.waveName + " wave's harmonics"
}

func reflection(count int) string {
	switch count {
	case 0:
		return ""
	case 1:
		return " One falls below 0 Hz and is reflected."
	}
	return fmt.Sprintf(" %d fall below 0 Hz and are reflected.", count)
}

// carrierNull tells of an index near a zero of J₀.
func (l *layer) carrierNull(s series) string {
	const share = 0.1
	if (l.mode == "pm" || l.mode == "fm") && cmplx.Abs(s.term(0)) < share*math.Min(cmplx.Abs(s.term(1)), cmplx.Abs(s.term(-1))) {
		return " The carrier has given nearly all its strength to them."
	}
	return ""
}

func commonFactor(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

func capitalised(sentence string) string { return strings.ToUpper(sentence[:1]) + sentence[1:] }
