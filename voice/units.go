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

func lerp(from, to, share float64) float64 { return from + (to-from)*share }
