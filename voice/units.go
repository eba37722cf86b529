package voice

import (
	"math"

	"github.com/sideband-synth/sideband/voice/internal/approx"
)

func frames(seconds, rate float64) int64 { return int64(math.Round(seconds * rate)) }

// semitones returns the frequency ratio of an interval.
func semitones(n float64) float64 {
	if n == 0 {
		return 1
	}
	return approx.Exp(n * (math.Ln2 / 12))
}

// decibels returns the linear gain of a level.
func decibels(db float64) float64 {
	if db == 0 {
		return 1
	}
	return approx.Exp(db * (math.Ln10 / 20))
}

// Go's own min and max take several times as long as these, to pass on a NaN that cannot occur here.

func lesser(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

func greater(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

func within(x, low, high float64) float64 { return lesser(greater(x, low), high) }

func lerp(from, to, share float64) float64 { return from + (to-from)*share }
