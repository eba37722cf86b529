package effect

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/kernel"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// The drawbars of two registrations, in semitones from the key.
var (
	threeDrawbars = []int{-12, 7, 0}
	fourDrawbars  = []int{-12, 7, 0, 12}
)

// drawbarChord is what an organ gives for some keys, at about the factory patches' level.
func drawbarChord(keys, drawbars []int, seconds float64) []float32 {
	x := make([]float32, int(seconds*rate))
	for _, key := range keys {
		for _, semitones := range drawbars {
			for i, sample := range sine(rate, 440*math.Exp2(float64(key+semitones-69)/12), 0.06, seconds) {
				x[i] += sample
			}
		}
	}
	return x
}

// throughCabinet plays a sine with the cabinet at 1, and gives both channels once they are steady.
func throughCabinet(speed, hz, seconds float64) [2][]float64 {
	left, right := play(only(rate, RotaryOn, turns{rotaryCabinet: 1, RotarySpeed: speed}), sine(rate, hz, 0.25, 0.1+seconds))
	return [2][]float64{left[rate/10:], right[rate/10:]}
}

func swingDB(level []float64) float64 {
	return measure.DB(measure.Percentile(level, 98) / measure.Percentile(level, 2))
}

func TestAColourHasItsHumpsShareOfDecibels(t *testing.T) {
	for _, share := range []float64{0, 0.5, 1} {
		c := newColour(kernel.Chosen(), []hump{{hz: 200, q: 4, db: 12}, {hz: 3000, q: 0.7, db: -10, shelf: true}}, rate)
		c.tune(share)
		c.reset()
		c.plan(segmentFrames)
		pairs, left, right := impulse(rate, 0.6), make([]float32, rate/4), make([]float32, rate/4)
		pairs[1] = 1
		c.process(pairs, 0)
		kernel.Chosen().Unzip(left, right, pairs)
		for hz, db := range map[float64]float64{20: 0, 200: 12, 3000: -5, 16000: -10} {
			between(t, fmt.Sprint(hz, " Hz"), measure.DB(gainAt(measure.Float64(right), hz, rate)), share*db-0.1, share*db+0.1)
		}
	}
}

func TestTheCabinetColoursTheSoundAtEverySpeed(t *testing.T) {
	for speed, seconds := range map[float64]float64{Slow: 1.5, Fast: 0.5, Stop: 0.1} {
		var levels [2][]float64
		for hz := 65.4; hz < 6000; hz *= math.Sqrt2 {
			for side, sound := range throughCabinet(speed, hz, seconds) {
				levels[side] = append(levels[side], measure.DB(measure.RMS(sound)))
			}
		}
		for _, db := range levels {
			between(t, SpeedNames[int(speed)]+": range in dB", slices.Max(db)-slices.Min(db), 11.5, 26)
		}
	}
}

func TestTheCabinetsDrumThrobs(t *testing.T) {
	for hz, least := range map[float64]float64{65.4: 11, 130.8: 11, 261.6: 9} {
		for _, sound := range throughCabinet(Fast, hz, 1) {
			between(t, "swing in dB", swingDB(measure.LevelTrack(sound, rate)), least, 15)
		}
	}
}

func TestTheCabinetsHornHasMoreLobesTheHigherThePitch(t *testing.T) {
	const turnsHeard = 6
	dipsATurn := func(level []float64) float64 {
		dips, peak, trough := 0.0, 0.0, math.Inf(1)
		for _, x := range level {
			if x < peak/2 {
				trough = min(trough, x)
			}
			peak = max(peak, x)
			if x > 2*trough {
				dips, peak, trough = dips+1, x, math.Inf(1)
			}
		}
		return dips / turnsHeard
	}
	for _, sound := range throughCabinet(Fast, 1568, turnsHeard*60.0/400) {
		level, pitch := measure.LevelTrack(sound, rate), measure.FrequencyTrack(sound, rate)
		between(t, "swing in dB", swingDB(level), 19, 25)
		between(t, "half swing in cents", measure.Cents(measure.Percentile(pitch, 95), measure.Percentile(pitch, 5))/2, 50, 75)
		between(t, "dips of 6 dB a turn", dipsATurn(level), 2, 6)
	}
	between(t, "dips at the top", dipsATurn(measure.LevelTrack(throughCabinet(Fast, 4186, turnsHeard*60.0/400)[0], rate)), 6.1, 20)
}

func TestTheCabinetKeepsAChordsLoudnessAndPeak(t *testing.T) {
	for _, root := range []int{48, 60, 72} {
		in := drawbarChord([]int{root, root + 4, root + 7}, threeDrawbars, 2)
		plain, _ := play(only(rate, RotaryOn, turns{RotarySpeed: Fast}), in)
		coloured, _ := play(only(rate, RotaryOn, turns{RotarySpeed: Fast, rotaryCabinet: 1}), in)
		between(t, "loudness in dB", measure.DB(measure.RMS(coloured)/measure.RMS(plain)), -1.6, 1.6)
		under(t, "peak in dB", measure.DB(measure.Peak(coloured)/measure.Peak(plain)), 2.5)
	}
}

func TestTheCabinetIsCleanOnTheTopWheel(t *testing.T) {
	const hz = 5919.9
	s := measure.NewSpectrum(throughCabinet(Fast, hz, 0.6)[0], rate)
	stray := s.Power(0, hz-400) + s.Power(hz+400, rate/2)
	under(t, "stray power in dB", measure.PowerDB(stray/s.Power(0, rate/2)), -95)
}

func TestCabinetAndScreamLeaveNoTrace(t *testing.T) {
	for on, k := range map[Knob]Knob{RotaryOn: rotaryCabinet, driveOn: driveScream} {
		never, once := only(rate, on, nil), only(rate, on, turns{k: 1})
		once.Set(k, 0)
		want, _ := play(never, noise(rate, 0.5))
		got, _ := play(once, noise(rate, 0.5))
		for i := range got {
			got[i] -= want[i]
		}
		under(t, k.Key()+" turned down: difference in dB", measure.DB(measure.Peak(got[rate*9/10:])), -130)

		tail, _ := play(only(rate, on, turns{k: 1}), impulse(rate, 1.5))
		under(t, k.Key()+": end of the tail", measure.Peak(tail[rate:]), 0)
	}
}
