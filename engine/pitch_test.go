package engine_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

func TestAPitchEnvelopeMovesCarrierAndModulatorTogether(t *testing.T) {
	for _, operators := range [][]string{pair(1, 3, 1), {"carrier.hz=440", "modulator.hz=1320", "index.max=1"}} {
		k := play(t, sound(t, append(operators, "pitch.depth=7", "pitch.delay=0.3")...), 0.7, on(0, 69))
		wantPartials(t, k.spectrum(0.1, 0.29), measure.PMPartials(440, 1320, 1), -70)
		wantPartials(t, k.spectrum(0.4, 0.7), measure.PMPartials(keyHz(76), 3*keyHz(76), 1), -70)
	}
}

func TestAPitchEnvelopeFollowsItsCurve(t *testing.T) {
	for name, c := range map[string]struct {
		settings  []string
		semitones func(seconds float64) float64
	}{
		"drop":   {[]string{"pitch.depth=24", "pitch.decay=0.2"}, func(s float64) float64 { return 24 * math.Pow(10, -3*s/0.2) }},
		"rise":   {[]string{"pitch.depth=-12", "pitch.points=[[0,1],[0.2,0]]"}, func(s float64) float64 { return -12 * max(1-s/0.2, 0) }},
		"attack": {[]string{"pitch.depth=19", "pitch.attack=0.25"}, func(s float64) float64 { return 19 * min(s/0.25, 1) }},
	} {
		x := play(t, sound(t, append(c.settings, "amp.attack=0")...), 0.3, on(0, 81)).left
		// Each cycle is timed between two rising crossings of zero.
		var last, worst float64
		for n := 1; n < len(x); n++ {
			if x[n-1] >= 0 || x[n] < 0 {
				continue
			}
			angle := 2 * math.Pi * keyHz(81+c.semitones(float64(n)/rate)) / rate
			at := (float64(n) - math.Atan2(x[n]*math.Sin(angle), x[n]*math.Cos(angle)-x[n-1])/angle) / rate
			if last > 0 {
				worst = max(worst, math.Abs(measure.Cents(1/(at-last), keyHz(81+c.semitones((at+last)/2)))))
			}
			last = at
		}
		if last == 0 || worst > 1 {
			t.Errorf("the %s is up to %.2f cents off", name, worst)
		}
	}
}

func TestInMonoAKeyStruckInMidGlideSlidesOnFromThePitchReached(t *testing.T) {
	// The second glide starts at key 71, half way from 59 to 83, and falls a semitone in 0.1 s.
	for name, events := range map[string][]engine.Event{
		"overlapping": {on(0, 59), on(0.1, 83), on(0.6, 61)},
		"detached":    {on(0, 59), off(0.09, 59), on(0.1, 83), off(0.59, 83), on(0.6, 61)},
		"returning":   {on(0, 61), cc(0.1, 84, 59), on(0.1, 83), off(0.6, 83)},
	} {
		k := play(t, sound(t, "play=mono", "glide=1"), 0.8, events...)
		inTune(t, name, k.pitch(0.68, 0.72), keyHz(70), 3)
	}
}

func TestAfterAPitchDropTheNoteIsAsBrightAsWithoutOne(t *testing.T) {
	saw := sound(t, pair(1, 1, 2, "modulator.wave=saw")...)
	treble := func(k *take) float64 { return measure.PowerDB(k.spectrum(0.5, 0.8).Power(8000, 18000)) }
	want := treble(play(t, saw, 0.8, on(0, 60)))
	for _, drop := range [][]string{{"pitch.depth=48", "pitch.decay=0.05"}, {"pitch.depth=84", "pitch.decay=0.05"}, {"pitch.depth=24", "pitch.points=[[0,1],[0.05,0]]"}} {
		near(t, fmt.Sprint("the treble after ", drop), treble(play(t, with(t, saw, drop...), 0.8, on(0, 60))), want, 0.1)
	}
}
