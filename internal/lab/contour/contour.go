// Package contour gives the shapes of a patch's envelopes and LFO as the engine plays them,
// and turns a change to an envelope's drawing into settings.
package contour

import (
	"math"
	"strconv"

	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice"
)

// probeRate is so high that no time of a patch is rounded by a visible amount.
const probeRate = 1e7

const never = math.MaxInt64

// probe plays a patch that has only some settings, and returns its index at some times, which must not fall.
// The index stands in for any envelope, and for the LFO, since nothing else scales it.
func probe(settings []string, holdFrames int64, frames []int64) ([]float64, error) {
	p, err := new(patch.Patch).With(settings...)
	if err != nil {
		return nil, err
	}
	traces, err := voice.TraceAt(voice.Note{
		Program: voice.Compile(p, probeRate), Key: 60, Velocity: 127, Hz: 1,
		Expression: voice.Expression{Gain: 1, Brightness: 1}, Controllers: &voice.Controllers{},
	}, probeRate, holdFrames, true, frames...)
	if err != nil {
		return nil, err
	}
	levels := make([]float64, len(frames))
	for i, point := range traces[0].Points {
		levels[i] = point.Index
	}
	return levels, nil
}

// evenFrames returns so many frames that run from one time to just short of another, where the next stage begins.
func evenFrames(fromSeconds, toSeconds float64, count int) []int64 {
	first := int64(math.Round(fromSeconds * probeRate))
	span := max(int64(math.Round(toSeconds*probeRate))-1-first, 0)
	frames := make([]int64, count)
	for i := range frames {
		frames[i] = first + span*int64(i)/int64(count-1)
	}
	return frames
}

// number writes a time or a level without the noise of its arithmetic.
func number(x float64) string { return strconv.FormatFloat(tidy(x), 'f', -1, 64) }

func tidy(x float64) float64 {
	const resolution = 1e6
	return math.Round(x*resolution) / resolution
}
