package resample_test

import (
	"math"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/resample"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

var conversions = []struct{ from, to int }{
	{44100, 48000}, {48000, 44100}, {48000, 48000}, {96000, 48000}, {8000, 48000}, {384000, 8000},
}

const (
	// seconds is the length of the input.
	seconds = 0.04
	// settled is how many output frames, at the lower rate, ring with the input's abrupt start.
	settled = 52
)

func sine(hz float64, rate, frames int) []float32 {
	samples := make([]float32, frames)
	for i := range samples {
		samples[i] = float32(math.Sin(2*math.Pi*hz*float64(i)/float64(rate) + 1))
	}
	return samples
}

// errorDB converts a sine, and compares it with the same sine, times a gain, made at the new rate.
func errorDB(from, to int, hz float64, gain float32) float64 {
	out := resample.New(from, to).Convert(sine(hz, from, int(seconds*float64(from))))
	for i, want := range sine(hz, to, len(out)) {
		out[i] -= gain * want
	}
	return measure.DB(measure.Peak(measure.Float64(out[settled*to/min(from, to):])))
}

func TestASineKeepsItsPitchLevelAndTiming(t *testing.T) {
	for _, c := range conversions {
		nyquist := float64(min(c.from, c.to)) / 2
		for _, share := range []float64{0, 0.01, 0.3, 0.6, 0.85} {
			if db := errorDB(c.from, c.to, share*nyquist, 1); db > -100 {
				t.Errorf("%+v: the error at %.0f Hz is %.1f dB", c, share*nyquist, db)
			}
		}
	}
}

func TestWhatTheNewRateCannotHoldIsStopped(t *testing.T) {
	for _, c := range conversions {
		for hz := 1.02 * float64(c.to) / 2; hz < float64(c.from)/2; hz *= 1.15 {
			if db := errorDB(c.from, c.to, hz, 0); db > -100 {
				t.Errorf("%+v: %.0f Hz leaves an alias of %.1f dB", c, hz, db)
			}
		}
	}
}

func TestInputMayComeInPiecesOfAnySize(t *testing.T) {
	for _, c := range conversions {
		in := sine(1000, c.from, int(seconds*float64(c.from)))
		want := resample.New(c.from, c.to).Convert(in)
		heldBack := (seconds - float64(len(want))/float64(c.to)) * float64(min(c.from, c.to))
		if heldBack < 0 || heldBack > settled+1 {
			t.Errorf("%+v: %.1f frames of the lower rate are held back", c, heldBack)
		}
		for _, size := range []int{1, 7, 500} {
			converter := resample.New(c.from, c.to)
			var got []float32
			for piece := range slices.Chunk(in, size) {
				got = append(got, converter.Convert(piece)...)
				got = append(got, converter.Convert(nil)...)
			}
			if !slices.EqualFunc(got, want, func(a, b float32) bool { return math.Abs(float64(a-b)) < 1e-6 }) {
				t.Errorf("%+v: pieces of %d frames give other samples", c, size)
			}
		}
	}
}
