package effect

import (
	"fmt"
	"math"
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

func scanned(position, hz float64) []float64 {
	s := settings(turns{scannerPosition: position}, scannerPosition)
	left, _ := play(NewChain(rate, s), sine(rate, hz, 0.25, 3))
	return left[rate/10:]
}

func TestTheScannersVibratoSweepsItsDelayAtItsRate(t *testing.T) {
	for position, sweepSeconds := range map[float64]float64{1: 0.0003, 2: 0.00055, 3: 0.0009} {
		track := measure.FrequencyTrack(scanned(position, 1000), rate)
		want := 1000 * math.Pi * 6.9 * sweepSeconds
		between(t, "swing in Hz", measure.Percentile(track, 100)-1000, 0.98*want, 1.02*want)
		for i := range track {
			track[i] -= 1000
		}
		between(t, "rate in Hz", measure.Pitch(track, rate), 6.89, 6.91)
	}
}

func TestTheScannersChorusBeatsAndItsVibratoDoesNot(t *testing.T) {
	dipDB := func(position float64) float64 {
		track := measure.LevelTrack(scanned(position, 1000), rate)
		return measure.DB(measure.Percentile(track, 2) / measure.Percentile(track, 98))
	}
	between(t, "off", dipDB(0), -0.001, 0)
	between(t, "V3", dipDB(3), -0.05, 0)
	under(t, "C3", dipDB(6), -12)
}

func driven(amount, hz, amplitude float64) *measure.Spectrum {
	s := settings(turns{driveAmount: amount}, driveOn)
	left, _ := play(NewChain(rate, s), sine(rate, hz, amplitude, 0.8))
	return measure.NewSpectrum(left[rate/2:], rate)
}

func TestTheDriveAddsEvenAndOddHarmonicsAndKeepsItsLevel(t *testing.T) {
	last := math.Inf(-1)
	for _, amount := range []float64{0.1, 0.3, 0.6, 1} {
		s := driven(amount, 220, 0.25)
		second, third := measure.DB(s.Amplitude(440)/0.25), measure.DB(s.Amplitude(660)/0.25)
		between(t, "second harmonic", second, -45, -15)
		between(t, "third harmonic", third, last+3, -6)
		between(t, "level", measure.DB(s.Amplitude(220)/0.25), -0.5, 2.2)
		under(t, "DC", measure.DB(s.Amplitude(0)), -100)
		last = third
	}
}

func TestTheDriveCleansUpWhenPlayedSoftlyAndIsFlat(t *testing.T) {
	s := driven(0.3, 220, 0.01)
	under(t, "distortion", measure.PowerDB(s.Power(300, 20000)/s.Power(200, 240)), -45)
	for _, hz := range []float64{60, 1000, 16000} {
		between(t, fmt.Sprint(hz, " Hz"), measure.DB(driven(0, hz, 0.01).Amplitude(hz)/0.01), -0.2, 0.4)
	}
}

func TestTheDriveDoesNotAlias(t *testing.T) {
	for amount, floor := range map[float64]float64{0.3: -110, 0.6: -100, 1: -70} {
		for _, hz := range []float64{1046.5, 3136, 5919.9} {
			var harmonics []measure.Partial
			for n := 1.0; n*hz < rate/2; n++ {
				harmonics = append(harmonics, measure.Partial{Hz: n * hz})
			}
			s := driven(amount, hz, 0.25)
			under(t, fmt.Sprint("aliases at ", amount, " of ", hz), measure.PowerDB(s.PowerExcluding(20, 18000, harmonics)/s.Power(20, 18000)), floor)
		}
	}
}
