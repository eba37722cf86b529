package tuning

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

const (
	unmapped = math.MinInt
	// maxDegree bounds the degrees of a mapping, and its middle and reference keys, which need not exist.
	maxDegree = 100000
	maxHz     = 1e6
)

// A keymap lays a scale's degrees on the keys.
type keymap struct {
	// pattern has the degree of each key from middle up, and repeats period degrees higher.
	pattern []int
	// period is 0 for the size of the scale.
	period int
	// first and last are the keys to retune.
	first, last, middle, reference int
	referenceHz                    float64
}

func linearKeymap(reference int, hz float64) keymap {
	return keymap{pattern: []int{0}, period: 1, last: midi.Keys - 1, middle: keyMiddleC, reference: reference, referenceHz: hz}
}

func (m keymap) cents(s scale, key int) (cents float64, mapped bool) {
	repeats, within := wrap(key-m.middle, len(m.pattern))
	if m.pattern[within] == unmapped {
		return 0, false
	}
	return s.cents(m.pattern[within] + repeats*cmp.Or(m.period, len(s))), true
}

// referenceCents is the reference key's pitch. Where that key is left out, it
// lies in proportion between the mapped keys on either side.
func (m keymap) referenceCents(s scale) float64 {
	nearest := func(step int) (distance, cents float64) {
		for key := m.reference; ; key += step {
			if cents, mapped := m.cents(s, key); mapped {
				return math.Abs(float64(key - m.reference)), cents
			}
		}
	}
	down, below := nearest(-1)
	up, above := nearest(1)
	return below + (above-below)*down/max(down+up, 1)
}

func parseKeymap(l *lines) (m keymap) {
	size := l.whole("the size of the mapping", 0, maxEntries)
	m.first = l.whole("the first key to retune", 0, midi.Keys-1)
	m.last = l.whole("the last key to retune", m.first, midi.Keys-1)
	m.middle = l.whole("the middle key", -maxDegree, maxDegree)
	m.reference = l.whole("the reference key", -maxDegree, maxDegree)
	const frequency = "the reference frequency"
	given := l.entry(frequency)
	hz, ok := parseNumber(given)
	if m.referenceHz = hz; !ok || hz <= 0 || hz > maxHz {
		l.reject(frequency, given, "a number of hertz above 0, such as 440.0")
	}
	m.period = l.whole("the degree of the formal octave", -maxDegree, maxDegree)
	if size == 0 {
		m.pattern, m.period = []int{0}, 1
		return m
	}
	// Scala lets a file stop early when the remaining keys are unmapped.
	m.pattern = slices.Repeat([]int{unmapped}, size)
	for i := 0; i < size && l.err == nil && !l.atEnd(); i++ {
		what := fmt.Sprintf("entry %d of %d (a degree, or x for none)", i+1, size)
		if given := l.entry(what); unmappedForm.read(given) == nil {
			m.pattern[i] = l.parseWhole(what, given, -maxDegree, maxDegree)
		}
	}
	if slices.Max(m.pattern) == unmapped {
		l.fail("the mapping leaves out every key; give at least one a degree")
	}
	return m
}
