package engine_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

func TestLeakageIsTheCompartmentsOtherWheelAndTheKeysOtherContacts(t *testing.T) {
	for key, other := range map[int]float64{48: 96, 67: 110, 76: 28} {
		want := []measure.Partial{{Hz: keyHz(float64(key)), Amplitude: 1.0 / 3}, {Hz: keyHz(other), Amplitude: 0.016 / 3}}
		for bar, semitones := range []float64{-12, 7, 0, 12, 19, 24, 28, 31, 36} {
			if bar != 2 {
				want = append(want, measure.Partial{Hz: keyHz(float64(key) + semitones), Amplitude: 0.01 / 3 / math.Abs(float64(bar-2))})
			}
		}
		k := play(t, organ(t, "008000000", "organ.leakage=0.5"), 1.5, on(0, key), off(1.1, key))
		wantPartials(t, k.spectrum(0.3, 1.1), want, -90)
		under(t, "with no key down", k.peak(1.4, 1.5), quiet)
	}
}

func TestTaperGoesInStepsFromLevelAtMiddleC(t *testing.T) {
	for _, c := range []struct {
		drawbars       string
		key, semitones int
		db             float64
	}{
		{"008000000", 36, 0, -7}, {"008000000", 48, 0, -3.5}, {"008000000", 57, 0, 0}, {"008000000", 64, 0, 0}, {"008000000", 96, 0, 7},
		{"008000000", 108, 0, 7}, {"000080000", 36, 19, 7}, {"000080000", 90, 19, -7}, {"000800000", 96, 12, -3.5},
	} {
		k := play(t, organ(t, c.drawbars, "organ.taper=1"), 0.6, on(0, c.key))
		near(t, fmt.Sprint(c), k.keyDB(c.key+c.semitones, 0.2, 0.6), wheelDB+c.db, 0.02)
	}
}

func TestOnlyNormalPercussionTurnsTheUpperDrawbarsDown(t *testing.T) {
	for setting, db := range map[string]float64{"level=1": -4.4, "organ.percussion_soft=true": 0, "organ.percussion=off": 0, "organ.percussion_drop=false": 0} {
		p := organ(t, "008000000", "organ.lower=008000000", "organ.percussion=third", "organ.percussion_drop=true", setting)
		k := play(t, p, 0.4, on(0, 69), onChannel(2, on(0, 60)))
		near(t, setting, k.keyDB(69, 0.1, 0.4), wheelDB+db, 0.01)
		near(t, "the lower manual", k.keyDB(60, 0.1, 0.4), wheelDB, 0.01)
	}
}

func TestAKeyClicksAsItComesUp(t *testing.T) {
	clicking, plain := play(t, organ(t, "888000000", "organ.release_click=1"), 0.2, on(0, 48), off(0.1, 48)), play(t, organ(t, "888000000"), 0.2, on(0, 48), off(0.1, 48))
	for i := range clicking.left {
		clicking.left[i] -= plain.left[i]
	}
	near(t, "the burst in dB", measure.DB(clicking.peak(0.1, 0.1018)/full), -28, 6)
	under(t, "before it", clicking.peak(0, 0.1), 1e-7)
	under(t, "after it", clicking.peak(0.1018, 0.2), clicking.peak(0.1, 0.1018)/100)
}

func TestALeakThatJoinsAHeldNoteFollowsItsEnvelope(t *testing.T) {
	p := organ(t, "008000000", "organ.leakage=1", "organ.drawbar_map=korg", "amp.attack=0", "amp.decay=0.3", "amp.sustain=0.1")
	k := play(t, p, 0.8, on(0, 48), cc(0.4, 70, 127))
	near(t, "the 16' drawbar's leak in dB", k.keyDB(84, 0.42, 0.8), wheelDB-20+measure.DB(0.032+0.02/6+0.02/8), 0.2)
	under(t, "the click in dBFS", k.clickDB(0.3, 0.6), -100)
}
