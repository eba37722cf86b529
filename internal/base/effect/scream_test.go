package effect

import (
	"fmt"
	"math"
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const rockAmount = 0.65

func TestAScreamingFifthIsBrightAndNoLouder(t *testing.T) {
	in := drawbarChord([]int{48, 55}, fourDrawbars, 1.5)
	var shares, levels []float64
	for _, scream := range []float64{0, 0.5, 1} {
		s := settings(turns{driveAmount: rockAmount, driveScream: scream, rotaryCabinet: 1, RotarySpeed: Fast}, driveOn, RotaryOn)
		left, _ := play(NewChain(rate, s), in)
		spectrum := measure.NewSpectrum(left, rate)
		shares = append(shares, measure.PowerDB(spectrum.Power(2000, 4000)/spectrum.Power(20, 20000)))
		levels = append(levels, measure.DB(measure.RMS(left)))
		between(t, "change of level in dB", levels[len(levels)-1]-levels[0], -1.5, 1.5)
	}
	between(t, "share from 2 to 4 kHz at half", shares[1], shares[0]+5, shares[2]-3)
	between(t, "share from 2 to 4 kHz at full", shares[2], -26, -20)
}

func TestAScreamingDriveCleansUpWhenPlayedSoftly(t *testing.T) {
	left, _ := play(only(rate, driveOn, turns{driveAmount: rockAmount, driveScream: 1}), sine(rate, 220, 0.001, 0.6))
	s := measure.NewSpectrum(left[rate/4:], rate)
	under(t, "distortion", measure.PowerDB(s.Power(300, 20000)/s.Power(180, 260)), -30)
}

func TestTheScreamDoesNotAlias(t *testing.T) {
	for amount, floor := range map[float64]float64{rockAmount: -110, 1: -95} {
		for _, scream := range []float64{0.1, 1} {
			for _, hz := range []float64{1046.5, 3136, 5919.9} {
				var harmonics []measure.Partial
				for n := 1.0; n*hz < rate/2; n++ {
					harmonics = append(harmonics, measure.Partial{Hz: n * hz})
				}
				left, _ := play(only(rate, driveOn, turns{driveAmount: amount, driveScream: scream}), sine(rate, hz, 0.5, 0.5))
				s := measure.NewSpectrum(left[rate/4:], rate)
				what := fmt.Sprint("aliases of ", hz, " at ", amount, " and ", scream)
				under(t, what, measure.PowerDB(s.PowerExcluding(20, 20000, harmonics)/s.Power(20, 20000)), floor)
			}
		}
	}
}

// The rotors' delay lines leave images of the drive's highest harmonics. A slow rotor spreads
// a harmonic by 0.4%, and its image by 0.4% of a far higher frequency.
func TestAScreamStaysCleanThroughTheCabinet(t *testing.T) {
	for _, hz := range []float64{2093, 3136, 4186, 5919.9} {
		s := settings(turns{driveAmount: rockAmount, driveScream: 1, rotaryCabinet: 1}, driveOn, RotaryOn)
		left, _ := play(NewChain(rate, s), sine(rate, hz, 0.25, 1.5))
		spectrum, stray := measure.NewSpectrum(left[rate/4:], rate), 0.0
		for below := 0.0; below < 20000; below += hz {
			above := below + hz
			stray += spectrum.Power(1.004*below+20, math.Min(0.996*above-20, rate/2))
		}
		under(t, fmt.Sprint("stray power at ", hz), measure.PowerDB(stray/spectrum.Power(20, 20000)), -90)
	}
}

func TestTheScreamComesAndGoesWithoutAClick(t *testing.T) {
	c, in := only(rate, driveOn, turns{driveAmount: rockAmount}), sine(rate, 110, 0.01, 2.8)
	var out []float64
	for i, scream := range []float64{0, 1, 0, 1} {
		c.Set(driveScream, scream)
		left, _ := play(c, in[i*len(in)/4:][:len(in)/4])
		out = append(out, left...)
	}
	under(t, "click in dB", measure.DB(measure.PeakAbove(out[rate/4:], rate, 6000)), -100)
}

func BenchmarkDrive(b *testing.B)   { benchmark(b, only(rate, driveOn, nil), 0.5) }
func BenchmarkScream(b *testing.B)  { benchmark(b, only(rate, driveOn, turns{driveScream: 1}), 0.5) }
func BenchmarkCabinet(b *testing.B) { benchmark(b, only(rate, RotaryOn, turns{rotaryCabinet: 1}), 0.5) }
