// Package analysis measures a note of a patch or a recording, sets theory beside
// the measurement, and lays both out as a page of plots.
package analysis

import (
	"fmt"
	"math"
	"slices"

	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/lab/picture"
)

const (
	// fewestFrames is the shortest sound that has a spectrum worth drawing.
	fewestFrames = 16
	// sliceSeconds is the usual length of the stretch whose spectrum is drawn.
	sliceSeconds = 0.25
	// mostSliceFrames bounds that stretch at any rate. It is 4 s at 192 kHz.
	mostSliceFrames = 4 * 192000
	// markedDB is how far under the strongest partial others are still marked.
	markedDB = 60
	// lowestHz is where hearing begins.
	lowestHz = 20
)

// A Report is all that is known of one sound.
type Report struct {
	// Story describes the sound in a few lines, which may hold a user's text.
	Story []string

	heading string
	samples []float64
	rate    float64

	slice    slice
	spectrum picture.Spectrum
	// remark qualifies the spectrum's title.
	remark string
	marks  []measure.Partial
	// pitchHz is 0 where there is none.
	pitchHz float64
	// spacingHz is how far apart neighbouring partials lie, or 0 if that is unknown.
	spacingHz float64

	// A recording has no layers.
	layers             []layer
	holdSeconds, keyHz float64
}

// A slice is the stretch of frames whose spectrum is drawn.
type slice struct{ start, end int }

func (s slice) of(samples []float64) []float64 { return samples[s.start:s.end] }

// afterAttack finds so many frames that begin once the sound has first come near its peak.
func afterAttack(samples []float64, frames int) slice {
	const nearPeak = 0.8
	frames = min(max(frames, fewestFrames), len(samples), mostSliceFrames)
	level := nearPeak * measure.Peak(samples)
	start := slices.IndexFunc(samples, func(x float64) bool { return math.Abs(x) >= level })
	start = min(start, len(samples)-frames)
	return slice{start, start + frames}
}

// audible drops the end of a sound that stays 80 dB under its peak.
func audible(samples []float64) []float64 {
	floor, end := measure.Peak(samples)*measure.FromDB(-80), len(samples)
	for end > fewestFrames && math.Abs(samples[end-1]) < floor {
		end--
	}
	return samples[:end]
}

// hertz writes a frequency to about four figures.
func hertz(hz float64) string {
	if hz >= 1000 {
		return fmt.Sprintf("%.0f Hz", hz)
	}
	return fmt.Sprintf("%.4g Hz", hz)
}
