package measure

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// edgeSeconds is how much of each end of a track cannot be measured.
const edgeSeconds = 0.05

// LevelTrack is the amplitude of a single moving partial at each frame of x.
// The first and last 50 ms (at most an eighth of x) repeat the nearest measured value.
func LevelTrack(x []float64, rate float64) []float64 {
	return track(x, rate, func(_, now, _ complex128) float64 { return cmplx.Abs(now) })
}

// FrequencyTrack is the frequency of a single moving partial at each frame of x.
// Its ends are filled like those of [LevelTrack].
func FrequencyTrack(x []float64, rate float64) []float64 {
	return track(x, rate, func(before, now, after complex128) float64 {
		return cmplx.Phase(now*cmplx.Conj(before)+after*cmplx.Conj(now)) * rate / (2 * math.Pi)
	})
}

// Percentile is the value under which the given percentage of a track lies.
func Percentile(track []float64, percent float64) float64 {
	return stat.Quantile(percent/100, stat.Empirical, slices.Sorted(slices.Values(track)), nil)
}

// track applies read to each sample of the analytic signal and its neighbours.
func track(x []float64, rate float64, read func(before, now, after complex128) float64) []float64 {
	values := make([]float64, len(x))
	edge := min(int(edgeSeconds*rate), len(x)/8)
	if edge == 0 {
		return values
	}
	signal := analytic(x, edge)
	for i := range values {
		at := min(max(i, edge), len(x)-1-edge)
		values[i] = read(signal[at-1], signal[at], signal[at+1])
	}
	return values
}

// analytic is x without its negative frequencies. Each end fades over edge frames,
// or its step would ripple through the whole signal.
func analytic(x []float64, edge int) []complex128 {
	signal := make([]complex128, transformSize(len(x)))
	for i, sample := range x {
		signal[i] = complex(sample, 0)
	}
	fade := kaiser(edge, gentleBeta)
	floats.CumSum(fade, fade)
	for i, sum := range fade {
		gain := complex(sum/fade[edge-1], 0)
		signal[i] *= gain
		signal[len(x)-1-i] *= gain
	}
	fourier.CoefficientsRadix2(signal)
	half := len(signal) / 2
	for i := range half {
		signal[i] /= complex(float64(half), 0)
	}
	signal[0] /= 2
	clear(signal[half:])
	return fourier.SequenceRadix2(signal)
}

// PeakAbove is the peak amplitude of what x holds above hz: the size of a click in a
// low note. Whatever is under 0.8·hz is rejected by 150 dB. The first and last
// 30/hz seconds are ignored, so a cut at either end of x is no click.
// It is +Inf if x is too short to measure, so that no test passes on nothing.
func PeakAbove(x []float64, rate, hz float64) float64 {
	taps := highPass(rate, hz)
	if len(x) < len(taps) {
		return math.Inf(1)
	}
	high := make([]float64, len(x)-len(taps)+1)
	for i := range high {
		high[i] = floats.Dot(taps, x[i:i+len(taps)])
	}
	return Peak(high)
}

// highPass is a windowed-sinc filter that stops up to 0.8·hz and passes from hz.
func highPass(rate, hz float64) []float64 {
	const stopDB = 165
	cutoff, width := 2*math.Pi*0.9*hz/rate, 2*math.Pi*0.2*hz/rate
	// Kaiser's formulas for the length and the shape.
	middle := int(math.Ceil((stopDB - 8) / (2.285 * width) / 2))
	taps := kaiser(2*middle+1, 0.1102*(stopDB-8.7))
	for i := range taps {
		if n := float64(i - middle); n != 0 {
			taps[i] *= -math.Sin(cutoff*n) / (math.Pi * n)
		}
	}
	taps[middle] = 1 - cutoff/math.Pi
	return taps
}
