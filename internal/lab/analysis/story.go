package analysis

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/voice"
)

const (
	// largestTerm bounds the smaller term of a ratio that still counts as whole.
	largestTerm = 16
	// exact and near are how far a carrier may be from a whole ratio, in multiples of the fundamental.
	exact, near = 1e-6, 0.02
	// mostHarmonicGap is the highest harmonic that a modulator can lie on, for the partials to give a clear pitch.
	mostHarmonicGap = 4
	// listedHarmonics is how many harmonics a story names.
	listedHarmonics = 8
	atTheKey        = "at the key"
)

// tellLayers adds each layer's part of the story.
func (r *Report) tellLayers(n Note) {
	var leaks []layer
	firstWith := map[string]string{} // the label of the first layer that a line was told of
	for _, l := range r.layers {
		if l.leaks {
			leaks = append(leaks, l)
			continue
		}
		lines := l.story(n)
		if l.label != "" {
			lines[0] = l.label + ": " + lines[0]
		}
		for _, line := range l.shapingStory(n.HoldSeconds) {
			if label, told := firstWith[line]; told {
				subject, _, _ := strings.Cut(line, ":")
				line = subject + ": as in " + label
			} else {
				firstWith[line] = l.label
			}
			lines = append(lines, line)
		}
		r.tell("%s", lines[0])
		for _, line := range lines[1:] {
			r.tell("  %s", line)
		}
	}
	if leaks != nil {
		r.tellLeakage(leaks)
	}
}

// tellLeakage gives all of an organ's leaks one line.
func (r *Report) tellLeakage(leaks []layer) {
	wheels := slices.DeleteFunc(slices.Clone(r.layers), func(l layer) bool { return l.isClick() })
	underDB := measure.DB(extentOf(wheels, amplitude).high / extentOf(leaks, amplitude).high)
	hz := extentOf(leaks, func(p voice.TracePoint) float64 { return p.CarrierHz })
	r.tell("leakage: other wheels from %s to %s, each at least %.0f dB under the strongest", hertz(hz.low), hertz(hz.high), math.Floor(underDB))
}

// story tells what the layer's operators make, with the pitch envelope at rest.
func (l *layer) story(n Note) []string {
	fc, fm := l.restingHz(n.HoldSeconds)
	if !l.modulated() && l.Copies != nil {
		return []string{"sines around " + hertz(fc)}
	}
	if !l.modulated() {
		return []string{"a sine at " + hertz(fc)}
	}
	if l.noisy() {
		return []string{fmt.Sprintf("%s of %s by noise up to %s; noise has no partials, so nothing is predicted", l.mode, hertz(fc), hertz(fm))}
	}
	lines := []string{fmt.Sprintf("%s, carrier %s, modulator %s", l.mode, hertz(fc), hertz(fm))}
	if l.mode != "ring" {
		lines[0] += fmt.Sprintf(", index up to %.4g", l.peakIndex)
	}
	if l.filter != nil {
		lines[0] += ", into a filter"
	}
	if fm == 0 {
		return append(lines, "the modulator stands still, so there are no sidebands")
	}
	return append(append(lines, l.partials(fc, fm, n.hz())...), l.bandwidth(fm))
}

// partials says where the partials lie.
func (l *layer) partials(fc, fm, keyHz float64) []string {
	c, m, off := lowestTerms(fc, fm)
	ratio := "c:m = " + ratioText(fc, fm)
	switch {
	case fm < lowestHz && (l.isSlow(keyHz) || fm < leastSpacingHz):
		return []string{ratio + "; " + l.slowModulation(fm)}
	case l.followsModulator():
		return []string{ratio + "; every harmonic of the modulator, strongest near " + hertz(fc), l.fundamental(fm, keyHz) + l.filterLoss(1)}
	case off > near:
		return []string{ratio + "; inharmonic, with no fundamental: partials at |fc ± n·fm|"}
	case fm/float64(m) < lowestHz && m > mostHarmonicGap:
		return []string{ratio + "; heard as inharmonic, since the fundamental is below hearing: partials at |fc ± n·fm|"}
	case off > exact:
		ratio += fmt.Sprintf(", near %d:%d, so the partials beat", c, m)
	}
	numbers, more := l.harmonicNumbers(c, m)
	lines := []string{ratio + "; harmonics " + listOf(numbers, more), l.fundamental(fm/float64(m), keyHz)}
	if c > 0 && l.mode != "am" && l.mode != "ring" {
		lines[0] += pattern(m)
	}
	switch {
	case numbers[0] == 1:
		lines[1] += l.filterLoss(1 / float64(m))
	case m > mostHarmonicGap:
		lines[1] += "; it is missing, and so few of its harmonics sound that the tone is heard as inharmonic"
	default:
		lines[1] += "; it is missing"
	}
	return lines
}

// ratioText writes a ratio in whole numbers if it can, and otherwise with 1 as its smaller term.
func ratioText(fc, fm float64) string {
	switch c, m, off := lowestTerms(fc, fm); {
	case off <= exact:
		return fmt.Sprintf("%d:%d", c, m)
	case fc < fm:
		return fmt.Sprintf("1:%.4g", fm/fc)
	}
	return fmt.Sprintf("%.4g:1", fc/fm)
}

func (l *layer) fundamental(hz, keyHz float64) string {
	line := "fundamental: " + hertz(hz) + ", " + interval(hz, keyHz)
	if hz < lowestHz {
		line += ", and below hearing"
	}
	if l.Copies != nil {
		line += ", with the copies around it"
	}
	return line
}

// filterLoss says so if the filter weakens a partial all through the note. The
// partial lies at a multiple of the modulator's frequency.
func (l *layer) filterLoss(multiple float64) string {
	const notableDB = 6
	if l.filter == nil {
		return ""
	}
	gain := l.extent(func(p voice.TracePoint) float64 { return l.filter.gain(multiple*p.ModulatorHz, p) })
	if lossDB := -measure.DB(gain.high); lossDB >= notableDB {
		return fmt.Sprintf("; the filter takes at least %.0f dB off it", math.Floor(lossDB))
	}
	return ""
}

func (l *layer) slowModulation(fm float64) string {
	switch {
	case l.mode == "fm" || l.mode == "pm" && l.plainSine():
		return "the modulator is below hearing, and swings the pitch by ±" + hertz(l.peakIndex*fm)
	case l.mode == "pm":
		return "the modulator is below hearing, and moves the pitch by its slope"
	}
	return "the modulator is below hearing, and makes the level pulse"
}

func (l *layer) plainSine() bool {
	return l.waveName == "sine" && l.feedback == 0
}

// lowestTerms finds the simplest whole ratio c:m that is exact, or failing that near.
// Without either, off is infinite.
func lowestTerms(fc, fm float64) (c, m int, off float64) {
	const highestHarmonic, largestNearTerm = 256, 4
	for _, tolerance := range []float64{exact, near} {
		for m = 1; m <= highestHarmonic; m++ {
			multiple := fc / fm * float64(m)
			c = int(math.Round(multiple))
			off = math.Abs(multiple - float64(c))
			simple := min(c, m) <= largestNearTerm && m <= largestTerm || tolerance == exact && min(c, m) <= largestTerm
			if off <= tolerance && simple && (c > 0 || fc == 0) {
				return c, m, off
			}
		}
	}
	return 0, 1, math.Inf(1)
}

// harmonicNumbers gives the lowest of |c ± n·m| that the mode makes, and whether there are more.
func (l *layer) harmonicNumbers(c, m int) (numbers []int, more bool) {
	product := l.mode == "am" || l.mode == "ring"
	oddOnly := product && (l.waveName == "square" || l.waveName == "triangle")
	if c == 0 && l.mode == "pm" && l.plainSine() && l.carrierTurns == 0 {
		oddOnly = true // each even sideband cancels its own reflection
	}
	// A carrier that stands at its peak is a cosine, and there the odd sidebands cancel.
	evenOnly := c == 0 && l.mode == "pm" && l.plainSine() && math.Abs(math.Remainder(l.carrierTurns, 0.5)) == 0.25
	last := c/m + 2*listedHarmonics + 2
	if product && l.plainSine() {
		last = 1
	}
	for n := -last; n <= last; n++ {
		absent := n == 0 && l.mode == "ring" || n != 0 && n%2 == 0 && oddOnly || n%2 != 0 && evenOnly
		if number := max(c+n*m, -c-n*m); number != 0 && !absent {
			numbers = append(numbers, number)
		}
	}
	slices.Sort(numbers)
	numbers = slices.Compact(numbers)
	return numbers[:min(len(numbers), listedHarmonics)], len(numbers) > listedHarmonics
}

func listOf(numbers []int, more bool) string {
	var words []string
	for _, n := range numbers {
		words = append(words, strconv.Itoa(n))
	}
	if more {
		words = append(words, "...")
	}
	return strings.Join(words, ", ")
}

// pattern names the harmonics that a modulator on harmonic m leaves.
func pattern(m int) string {
	return map[int]string{1: " (all)", 2: " (odd only)", 3: " (every third is missing)", 4: " (odd only)"}[m]
}

// interval says where a frequency lies from the key's.
func interval(hz, keyHz float64) string {
	switch semitones := 12 * math.Log2(hz/keyHz); {
	case math.Abs(semitones) < 0.05:
		return atTheKey
	case semitones < 0:
		return fmt.Sprintf("%.1f semitones below the key", -semitones)
	default:
		return fmt.Sprintf("%.1f semitones above the key", semitones)
	}
}

// bandwidth is the width of the band around the carrier, at the highest index.
func (l *layer) bandwidth(fm float64) string {
	var width float64
	index, rule := l.peakIndex, "at -6 dB"
	switch {
	case l.mode == "stretch":
		width = 2 * fm * max(index, 1)
	case l.mode == "formant" && l.shape == "cauchy":
		width = fm * math.Ln2 / math.Asinh(1/index)
	case l.mode == "formant":
		width = 2 * math.Sqrt(math.Ln2) * index * fm
	default:
		if width, rule = 2*fm, "by 2·fm"; l.mode == "pm" || l.mode == "fm" {
			width, rule = 2*fm*(index+1), "by 2·fm·(I + 1)"
		}
		if !l.plainSine() {
			rule += ", and more from the modulator's own harmonics"
		}
	}
	if l.filter != nil {
		return "bandwidth: about " + hertz(width) + " before the filter, " + rule
	}
	return "bandwidth: about " + hertz(width) + ", " + rule
}
