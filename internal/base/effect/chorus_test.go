package effect

import (
	"fmt"
	"math"
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

func TestTheChorusDelaysLieEitherSideOfFourMilliseconds(t *testing.T) {
	centreMs := func(x []float64, rate float64) float64 {
		var moment float64
		for i, sample := range x {
			moment += float64(i) * sample * sample
		}
		return 1000 * moment / energy(x) / rate
	}
	for _, rate := range []float64{44100, 96000} {
		for _, depth := range []float64{0, 0.6, 1} {
			// A stopped sweep stays where it starts, at one end. The input is 4 ms of a tone.
			in := append(sine(rate, 5000, 1, 0.004), make([]float32, int(rate/50))...)
			left, right := play(only(rate, chorusOn, turns{chorusRate: 0, chorusDepth: depth, chorusMix: 1}), in)
			start := centreMs(measure.Float64(in), rate)
			between(t, "left delay's error in ms", centreMs(left, rate)-start-(4+3*depth), -0.02, 0.02)
			between(t, "right delay's error in ms", centreMs(right, rate)-start-(4-3*depth), -0.02, 0.02)
		}
	}
}

func TestOneSideOfTheChorusIsSharpWhileTheOtherIsFlat(t *testing.T) {
	const hz, sweeps, depth = 8000, 2.0, 0.6
	left, right := play(only(rate, chorusOn, turns{chorusRate: sweeps, chorusDepth: depth, chorusMix: 1}), sine(rate, hz, 0.25, 6))
	leftHz, rightHz := measure.FrequencyTrack(left[rate/10:], rate), measure.FrequencyTrack(right[rate/10:], rate)
	const steepest = 120.0 / 149 // the rounded triangle's slope against a sine's
	want := hz * 2 * math.Pi * sweeps * depth * 0.003 * steepest
	between(t, "swing in Hz", measure.Percentile(leftHz, 95)-hz, 0.98*want, 1.02*want)
	under(t, "correlation of the sides' pitches", measure.Correlation(leftHz, rightHz), -0.999)
	for i := range leftHz {
		leftHz[i] -= hz
	}
	between(t, "rate in Hz", measure.Pitch(leftHz, rate), sweeps-0.01, sweeps+0.01)
}

func TestTheChorusKeepsTheTrebleAndLeavesNoImages(t *testing.T) {
	// An image lies where the partial would if the sweep were several times as fast, or more.
	// The sweep is so slow that the partial itself stays within 15 Hz for each 10 kHz.
	for _, rate := range []float64{44100, 48000} {
		for _, hz := range []float64{4186, 10000, 15000, 18000} {
			c := only(rate, chorusOn, turns{chorusRate: 0.1, chorusDepth: 1, chorusMix: 1})
			c.Skip(int64(2 * rate)) // to the straight part of the sweep
			left, _ := play(c, sine(rate, hz, 1, 1))
			s := measure.NewSpectrum(left[int(rate/10):], rate)
			what := fmt.Sprint(hz, " Hz at ", rate)
			between(t, what+": level in dB", measure.PowerDB(s.Power(hz-40, hz+40)), -1, 0.01)
			under(t, what+": images in dB", measure.PowerDB(s.Power(20, hz-40)+s.Power(hz+40, rate/2)), -100)
		}
	}
}
