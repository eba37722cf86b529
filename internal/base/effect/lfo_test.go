package effect

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// sweepers lists the stages that an LFO sweeps.
var sweepers = []struct{ on, rate, depth, mix Knob }{
	{chorusOn, chorusRate, chorusDepth, chorusMix},
	{phaserOn, phaserRate, phaserDepth, phaserMix},
}

// pinkChord has a partial on each semitone from C2 to C8, and so the same power in each octave.
func pinkChord(seconds float64) []float32 {
	x := make([]float32, int(seconds*rate))
	for key := range 73 {
		hz := 65.4 * math.Exp2(float64(key)/12)
		for i := range x {
			x[i] += float32(0.02 * math.Sin(2*math.Pi*hz*float64(i)/rate+float64(key*key)))
		}
	}
	return x
}

func TestASweepKeepsTheLoudnessInStereoAndNearlyInMono(t *testing.T) {
	in := pinkChord(1)
	dry := energy(measure.Float64(in))
	for _, s := range sweepers {
		for _, mix := range []float64{0.25, 0.5, 0.75, 1} {
			for _, depth := range []float64{0.2, 0.7, 1} {
				for _, feedback := range []float64{0, 1} {
					left, right := play(only(rate, s.on, turns{s.rate: 1, s.mix: mix, s.depth: depth, phaserFeedback: feedback}), in)
					what := fmt.Sprint(s.mix.Key(), " ", mix, ", depth ", depth, ", feedback ", feedback)
					between(t, what+": level in dB", measure.PowerDB((energy(left)+energy(right))/2/dry), -1.5, 1.5)
					for i := range left {
						left[i] = (left[i] + right[i]) / 2
					}
					between(t, what+": mono level in dB", measure.PowerDB(energy(left)/dry), -3.5, 1.5)
				}
			}
		}
	}
}

func TestASweepWidensAMonoSound(t *testing.T) {
	for _, s := range sweepers {
		left, right := play(only(rate, s.on, turns{s.rate: 1}), pinkChord(1))
		between(t, s.on.Key()+": correlation of the sides", measure.Correlation(left, right), 0.3, 0.75)
	}
}

func TestTheBassStaysFullAndSteadyUnderASweep(t *testing.T) {
	for _, s := range sweepers {
		for _, hz := range []float64{41.2, 55, 82.4} {
			for _, mix := range []float64{0.5, 1} {
				left, _ := play(only(rate, s.on, turns{s.rate: 0.5, s.mix: mix}), sine(rate, hz, 1, 2.5))
				track := measure.LevelTrack(left[rate/4:], rate)
				what := fmt.Sprint(s.mix.Key(), " ", mix, " at ", hz, " Hz")
				between(t, what+": level in dB", measure.DB(measure.RMS(track)), -1, 1.5)
				between(t, what+": lowest level in dB", measure.DB(measure.Percentile(track, 2)), -3.5, 1)
			}
		}
	}
}

func TestASweepWithNoMixChangesNoSample(t *testing.T) {
	in := noise(4096, 1)
	for _, s := range sweepers {
		if left, _ := play(only(rate, s.on, turns{s.mix: 0}), in); !slices.Equal(left, measure.Float64(in)) {
			t.Errorf("%s of 0 changed the sound", s.mix.Key())
		}
	}
}

func TestASweepTurnsOnThroughASkipAndPassesToAFollower(t *testing.T) {
	const frames = rate / 3
	in := noise(rate/10, 1)
	for _, s := range sweepers {
		played, skipped, follower := only(rate, s.on, nil), only(rate, s.on, nil), only(rate, s.on, nil)
		play(played, make([]float32, frames))
		skipped.Skip(frames)
		follower.Follow(played)
		want, _ := play(played, in)
		for name, c := range map[string]*Chain{"skipped": skipped, "follower": follower} {
			got, _ := play(c, in)
			for i := range got {
				got[i] -= want[i]
			}
			under(t, s.on.Key()+" "+name+": difference in dB", measure.DB(measure.Peak(got)), -100)
		}
	}
}

func TestTheWildestSweepsStayBoundedAndDieAway(t *testing.T) {
	for _, s := range sweepers {
		for _, rate := range []float64{8000, 44100, 384000} {
			c := only(rate, s.on, turns{s.rate: fastestLFOHz, s.depth: 1, s.mix: 1, phaserFeedback: 1})
			left, _ := play(c, noise(int(rate/2), 1))
			between(t, s.on.Key()+": level against the input's", measure.RMS(left)*math.Sqrt(3), 0.7, 1.1)
			tail, _ := play(c, make([]float32, int(rate)))
			under(t, s.on.Key()+": end of the tail", measure.Peak(tail[len(tail)*3/4:]), 0)
		}
	}
}
