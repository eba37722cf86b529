package effect

import (
	"math"
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const hornHz, drumHz = 3000, 150

// lowRate keeps the tests that wait for the drum short.
const lowRate = 8000

// turnTimes gives the seconds at which the left level rises through the right: once a turn.
func turnTimes(c *Chain, hz, seconds float64) (times []float64) {
	left, right := play(c, sine(lowRate, hz, 0.5, seconds))
	l, r := measure.LevelTrack(left, lowRate), measure.LevelTrack(right, lowRate)
	armed := false
	for i := lowRate / 10; i < len(l); i++ {
		if l[i] < 0.9*r[i] {
			armed = true
		} else if armed && l[i] > r[i] {
			armed, times = false, append(times, float64(i)/lowRate)
		}
	}
	return times
}

func TestRotorsTurnAtTheirSpeedsFromTheStart(t *testing.T) {
	for _, c := range []struct{ hz, speed, rpm float64 }{
		{2000, Slow, 48}, {2000, Fast, 400}, {drumHz, Slow, 40}, {drumHz, Fast, 342},
	} {
		times := turnTimes(NewChain(lowRate, cabinet(turns{RotarySpeed: c.speed})), c.hz, 5)
		between(t, "rpm", 60*float64(len(times)-1)/(times[len(times)-1]-times[0]), 0.995*c.rpm, 1.005*c.rpm)
	}
}

func TestEachRotorTakesItsOwnTime(t *testing.T) {
	for _, c := range []struct{ hz, from, to, fromRPM, toRPM, seconds float64 }{
		{2000, Slow, Fast, 48, 400, 0.161},
		{2000, Fast, Slow, 400, 48, 0.321},
		{drumHz, Slow, Fast, 40, 342, 4.13},
		{drumHz, Fast, Slow, 342, 40, 1.37},
		{drumHz, Fast, Stop, 342, 0, 1.37},
	} {
		chain := NewChain(lowRate, cabinet(turns{RotarySpeed: c.from, rotaryReflections: 0}))
		chain.Set(RotarySpeed, c.to)
		times := turnTimes(chain, c.hz, 6)
		between(t, "turns heard", float64(len(times)), 5, 40)
		worst := 0.0
		for _, at := range times {
			// A rotor starts side-on, so the levels cross at each half turn of the integral of its speed.
			halves := 2 * (c.toRPM*at - (c.fromRPM-c.toRPM)*c.seconds*math.Expm1(-at/c.seconds)) / 60
			worst = max(worst, math.Abs(halves-math.Round(halves))/2)
		}
		under(t, "error in turns", worst, 0.03)
	}
}

func TestHornAndDrumTurnOppositeWays(t *testing.T) {
	// Both start side-on, so one swings to the left as the other swings to the right.
	lean := func(hz float64) float64 {
		left, right := play(NewChain(rate, cabinet(nil)), sine(rate, hz, 0.5, 0.5))
		return measure.DB(measure.RMS(left) / measure.RMS(right))
	}
	under(t, "product of the leans in dB", lean(hornHz)*lean(drumHz), -4)
}

func TestTheFastHornSwingsPitchAndLevelCleanly(t *testing.T) {
	for _, rate := range []float64{44100, 48000, 96000} {
		left, right := play(NewChain(rate, cabinet(turns{RotarySpeed: Fast})), sine(rate, hornHz, 0.5, 1.3))
		left, right = left[int(rate/10):], right[int(rate/10):]
		pitch := measure.FrequencyTrack(left, rate)
		between(t, "half swing in cents", measure.Cents(measure.Percentile(pitch, 95), measure.Percentile(pitch, 5))/2, 30, 60)
		under(t, "correlation", measure.Correlation(measure.LevelTrack(left, rate), measure.LevelTrack(right, rate)), -0.6)
		s := measure.NewSpectrum(left, rate)
		stray := s.Power(0, hornHz-500) + s.Power(hornHz+500, rate/2)
		under(t, "stray power in dB", measure.PowerDB(stray/s.Power(0, rate/2)), -120)
	}
}

func TestAHornThatTurnsAwayIsFlatAndFading(t *testing.T) {
	c := NewChain(rate, cabinet(turns{RotarySpeed: Fast, rotaryReflections: 0}))
	left, _ := play(c, sine(rate, hornHz, 0.5, 1))
	level, pitch := measure.LevelTrack(left, rate), measure.FrequencyTrack(left, rate)
	growth := make([]float64, len(level))
	for i := 1; i < len(level); i++ {
		growth[i] = level[i] - level[i-1]
	}
	between(t, "correlation", measure.Correlation(growth[rate/10:rate*9/10], pitch[rate/10:rate*9/10]), 0.98, 1)
	between(t, "sharpest in cents", measure.Cents(measure.Percentile(pitch, 99), hornHz), 38, 41)
}

func TestTheCabinetKeepsItsLoudnessAlsoInMono(t *testing.T) {
	for hz := 55.0; hz < 5000; hz *= 1.5 {
		for _, speed := range []float64{Fast, Stop} {
			in := sine(rate, hz, 0.5, 0.9)
			left, right := play(NewChain(rate, cabinet(turns{RotarySpeed: speed})), in)
			level := measure.RMS(measure.Float64(in))
			between(t, "stereo gain in dB", measure.DB(math.Hypot(measure.RMS(left), measure.RMS(right))/math.Sqrt2/level), -4, 2)
			for i := range left {
				left[i] = (left[i] + right[i]) / 2
			}
			between(t, "mono gain in dB", measure.DB(measure.RMS(left)/level), -8, 2)
		}
	}
}

func TestBalanceCrossoverAndWidth(t *testing.T) {
	gainDB := func(hz float64, changes turns) float64 {
		changes[RotarySpeed], changes[rotaryReflections], changes[rotaryDirectivity] = Stop, 0, 0
		left, _ := play(NewChain(rate, cabinet(changes)), sine(rate, hz, 1, 0.3))
		return measure.DB(measure.NewSpectrum(left[rate/10:], rate).Amplitude(hz))
	}
	between(t, "both at the crossover", gainDB(800, turns{}), -0.1, 0.1)
	between(t, "drum at the crossover", gainDB(500, turns{rotaryBalance: -1, rotaryCrossover: 500}), -6.1, -5.9)
	under(t, "drum in the treble", gainDB(hornHz, turns{rotaryBalance: -1}), -45)
	under(t, "horn in the bass", gainDB(drumHz, turns{rotaryBalance: 1}), -45)
	left, right := play(NewChain(rate, cabinet(turns{rotaryWidth: 0})), noise(rate/4, 1))
	between(t, "correlation with no width", measure.Correlation(left, right), 0.999999, 1.000001)
}

func TestRotorsTurnOnWhileTheChainSleeps(t *testing.T) {
	awake, asleep := NewChain(rate, cabinet(nil)), NewChain(rate, cabinet(nil))
	for _, c := range []*Chain{awake, asleep} {
		c.Set(RotarySpeed, Fast)
		c.Set(rotaryHornRadius, 30)
	}
	play(awake, make([]float32, rate))
	asleep.Skip(rate)
	want, _ := play(awake, noise(rate/4, 1))
	got, _ := play(asleep, noise(rate/4, 1))
	for i := range got {
		got[i] -= want[i]
	}
	under(t, "difference in dB", measure.DB(measure.Peak(got)), -100)
}
