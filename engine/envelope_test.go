package engine_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// wantShape compares a high note's level with a list of times and levels.
func wantShape(t *testing.T, k *take, timesAndLevels ...float64) {
	t.Helper()
	for i := 0; i < len(timesAndLevels); i += 2 {
		at, want := timesAndLevels[i], timesAndLevels[i+1]
		near(t, fmt.Sprint("the level at ", at), k.peak(at-0.0005, at+0.0005)/full, want, 0.012*want+0.003)
	}
}

func TestDecayThreeFallsTwentyDBASecond(t *testing.T) {
	k := play(t, sound(t, "amp.decay=3"), 3, on(0, 69))
	near(t, "the slope", measure.DecaySlope(k.between(0.2, 3), rate), -20, 0.02)
}

func TestDelayAttackDecaySustainAndRelease(t *testing.T) {
	p := sound(t, "amp.delay=0.1", "amp.attack=0.2", "amp.decay=0.6", "amp.sustain=0.5", "amp.release=0.9")
	wantShape(t, play(t, p, 2, on(0, 100), off(1.5, 100)), 0.09, 0, 0.2, 0.5, 0.3, 1, 0.5, 0.55, 1.4, 0.5, 1.8, 0.05)
}

func TestPointsHoldLoopAndOneShot(t *testing.T) {
	const points = "amp.points=[[0,0],[0.2,1],[0.4,0.5],[0.6,1],[1,0]]"
	for name, test := range map[string]struct {
		settings []string
		keyUp    float64
		shape    []float64
	}{
		"plain":        {nil, 2, []float64{0.1, 0.5, 0.3, 0.75, 0.8, 0.5, 1.1, 0}},
		"early key-up": {nil, 0.3, []float64{0.25, 0.875, 0.4, 0}},
		"hold":         {[]string{"amp.hold=3"}, 1, []float64{0.9, 0.5, 1.1, 0.75, 1.4, 0.5, 1.7, 0}},
		"loop":         {[]string{"amp.loop=[2,4]"}, 1.4, []float64{0.8, 0.5, 0.9, 0.75, 1.2, 0.5, 1.6, 0.5, 1.9, 0}},
		"one shot":     {[]string{"amp.one_shot=true"}, 0.05, []float64{0.3, 0.75, 0.8, 0.5, 1.1, 0}},
		"exponential":  {[]string{"amp.curve=exp"}, 2, []float64{0.1, 0.0316, 0.3, 0.707, 0.8, 0.0316, 1.1, 0}},
	} {
		t.Run(name, func(t *testing.T) {
			k := play(t, sound(t, append(test.settings, points)...), 2, on(0, 100), off(test.keyUp, 100))
			wantShape(t, k, test.shape...)
			if voices := k.Status().Voices; voices != 0 {
				t.Errorf("%d voices are left", voices)
			}
		})
	}
}

func TestAnEnvelopeThatEndsAboveZeroStillReleases(t *testing.T) {
	for _, hold := range []string{"amp.hold=", "amp.hold=1", "amp.hold=2"} {
		k := play(t, sound(t, "amp.points=[[0.01,1],[0.1,0.8]]", hold), 1, on(0, 69), off(0.3, 69))
		k.wantKeys(t, 0.15, 0.3, []int{69})
		under(t, hold+": the end", k.peak(0.8, 1), quiet)
	}
}

// The whole waveform, with both envelopes moving, against the formula.
func TestADecayingBellMatchesItsFormulaSampleBySample(t *testing.T) {
	p := sound(t, pair(1, 1.4, 10, "index.min=1", "index.decay=3", "amp.decay=4", "amp.attack=0")...)
	k := play(t, p, 1, on(0, 69))
	want := make([]float64, len(k.left))
	for n := range want {
		s := float64(n) / rate
		index := 1 + 9*math.Pow(10, -s)
		want[n] = full * math.Pow(10, -0.75*s) * math.Sin(2*math.Pi*440*s+index*math.Sin(2*math.Pi*616*s))
	}
	under(t, "the difference in dB", differenceDB(k.left, want), -90)
}

// differenceDB compares the engine's output with a signal that has yet to pass the 3 Hz DC block.
func differenceDB(got, want []float64) float64 {
	g := math.Tan(math.Pi * 3 / rate)
	var last, blocked float64
	difference := make([]float64, len(want))
	for n, x := range want {
		blocked, last = (x-last+(1-g)*blocked)/(1+g), x
		difference[n] = got[n] - blocked
	}
	return measure.DB(measure.RMS(difference[rate/100:]) / measure.RMS(want))
}

func TestTheIndexIgnoresKeyUpUnlessItHasARelease(t *testing.T) {
	sidebandDB := func(more ...string) float64 {
		s := play(t, sound(t, pair(1, 1.4, 1, append(more, "amp.release=1000")...)...), 1, on(0, 69), off(0.1, 69)).spectrum(0.6, 1)
		return measure.DB(s.Amplitude(440*2.4) / s.Amplitude(440))
	}
	near(t, "without one", sidebandDB(), measure.DB(math.J1(1)/math.J0(1)), 0.01)
	under(t, "with one", sidebandDB("index.release=0.1"), -100)
}

func TestAnIndexWithoutAReleaseLoopsOnAfterKeyUp(t *testing.T) {
	p := sound(t, pair(1, 1.4, 1, "amp.release=100", "index.points=[[0,0],[0.1,1],[0.2,0]]", "index.loop=[1,3]")...)
	under(t, "the index's absence", 0.3, indexOf(play(t, p, 1.2, on(0, 69), off(0.3, 69)).spectrum(0.8, 1.2), 440))
}

func TestControlsOnDecayAndSustainActAsThoseKeysDo(t *testing.T) {
	decaying := sound(t, "control.a.source=2", "control.a.target=amp.decay", "control.a.range=[3,1]")
	near(t, "the slope", measure.DecaySlope(play(t, decaying, 1, on(0, 69), cc(0.1, 2, 0)).between(0.2, 1), rate), -20, 0.1)

	breath := sound(t, "control.a.source=2", "control.a.target=amp.sustain")
	k := play(t, breath, 1.2, cc(0, 2, 0), on(0, 100), cc(0.2, 2, 127), cc(0.4, 2, 0), cc(0.6, 2, 127), cc(0.8, 2, 0), off(0.9, 100))
	if wantShape(t, k, 0.1, 0, 0.3, 1, 0.5, 0, 0.7, 1); k.Status().Voices != 0 {
		t.Error("the voice outlives its key")
	}
}
