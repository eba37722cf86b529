package tuning

import (
	"fmt"
	"math"
)

// maxCents is far past any scale, and keeps every key's arithmetic finite.
const maxCents = 100 * octave

// A scale lists its degrees from 1 up, in cents. The last is the interval at which it repeats.
type scale []float64

func equalTemperament() scale {
	var s scale
	for semitone := 1.0; semitone <= 12; semitone++ {
		s = append(s, 100*semitone)
	}
	return s
}

func (s scale) cents(degree int) float64 {
	repeats, within := wrap(degree, len(s))
	cents := float64(repeats) * s[len(s)-1]
	if within > 0 {
		cents += s[within-1]
	}
	return cents
}

func parseScale(l *lines) (s scale) {
	l.description = l.next("the description")
	for count := l.whole("the number of notes", 1, maxEntries); len(s) < count && l.err == nil; {
		what := fmt.Sprintf("note %d of %d", len(s)+1, count)
		given := l.entry(what)
		cents, ok := parsePitch(given)
		if !ok || math.Abs(cents) > maxCents {
			l.reject(what, given, "a ratio such as 3/2 or cents such as 701.955, within 100 octaves")
		}
		s = append(s, cents)
	}
	return s
}
