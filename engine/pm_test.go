package engine_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// pair gives the settings for two ratios and a steady index.
func pair(carrier, modulator, index float64, more ...string) []string {
	return append([]string{
		fmt.Sprint("carrier.ratio=", carrier), fmt.Sprint("modulator.ratio=", modulator), fmt.Sprint("index.max=", index),
	}, more...)
}

// steady returns the spectrum of a held key, once the DC block has settled.
func steady(t *testing.T, key int, settings []string) *measure.Spectrum {
	t.Helper()
	return play(t, sound(t, settings...), 1, on(0, key)).spectrum(0.4, 1)
}

func eachKernel(t *testing.T, test func(*testing.T)) {
	t.Helper()
	for _, name := range []string{"go", "avx2", "avx512", "neon"} {
		t.Run(name, func(t *testing.T) {
			t.Setenv("SIDEBAND_KERNEL", name)
			if _, err := engine.New(engine.Config{}); err != nil {
				t.Skip(err)
			}
			test(t)
		})
	}
}

func TestPMPartialsFollowBessel(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		for _, ratios := range [][2]float64{{1, 1}, {1, 2}, {3, 2}, {5, 1}, {1, 1.4}, {1, math.Sqrt2}, {2, 0.688}} {
			for _, index := range []float64{0.5, 3, 10} {
				partials := measure.PMPartials(440*ratios[0], 440*ratios[1], index)
				wantPartials(t, steady(t, 69, pair(ratios[0], ratios[1], index)), partials, -100)
			}
		}
	})
}

func TestTheCarrierVanishesAtTheFirstBesselZero(t *testing.T) {
	s := steady(t, 69, pair(1, 1.4, 2.4048))
	under(t, "the carrier in dB", measure.DB(s.Amplitude(440)/full), -90)
}

func TestEveryKeyIsInTuneAtEveryRate(t *testing.T) {
	for _, hz := range []int{44100, 48000, 96000} {
		for key := 21; key <= 108; key++ {
			k := start(t, engine.Config{Rate: hz}).until(0.6, on(0, key))
			inTune(t, fmt.Sprint("key ", key, " at ", hz), k.pitch(0.1, 0.6), keyHz(float64(key)), 0.02)
		}
	}
}

func TestAFixedFrequencyIgnoresKeyAndBend(t *testing.T) {
	k := play(t, sound(t, "carrier.hz=200"), 0.5, bend(0, 8191), on(0, 90))
	inTune(t, "the pitch", k.pitch(0.1, 0.5), 200, 0.02)
}

func TestLevelOnePeaksAtMinus12InEachChannel(t *testing.T) {
	k := play(t, sound(t), 0.5, cc(0, 7, 127), on(0, 69))
	near(t, "left", measure.DB(k.peak(0.3, 0.5)), -12, 0.01)
	near(t, "right", measure.DB(measure.Peak(k.right[frameAt(0.3):])), -12, 0.01)
}

func TestVelocityVolumeAndSwellFollowTheSquareLaw(t *testing.T) {
	want := 40 * math.Log10(64.0/127)
	near(t, "velocity 64", play(t, sound(t), 0.3, engine.NoteOn(1, 69, 64)).keyDB(69, 0.1, 0.3), want, 0.01)
	near(t, "swell 64", play(t, sound(t), 0.3, on(0, 69), cc(0.05, 11, 64)).keyDB(69, 0.1, 0.3), want, 0.01)
	near(t, "volume 64", play(t, sound(t), 0.3, on(0, 69), cc(0.05, 7, 64)).keyDB(69, 0.1, 0.3), 40*math.Log10(0.64), 0.01)
	near(t, "amp.velocity 0", play(t, sound(t, "amp.velocity=0"), 0.3, engine.NoteOn(1, 69, 1)).keyDB(69, 0.1, 0.3), 0, 0.01)
}

func TestKeyAndVelocityScaleLevelAndIndex(t *testing.T) {
	near(t, "two octaves up", play(t, sound(t, "amp.key_scale=-3"), 0.3, on(0, 84)).keyDB(84, 0.1, 0.3), -6, 0.01)

	p := sound(t, pair(1, 1.4, 8, "index.key_scale=-6", "index.velocity=1", "amp.velocity=0")...)
	index := 8 * measure.FromDB(-6) * (90.0 / 127) * (90.0 / 127)
	s := play(t, p, 1, engine.NoteOn(1, 72, 90)).spectrum(0.4, 1)
	wantPartials(t, s, measure.PMPartials(keyHz(72), 1.4*keyHz(72), index), -100)
}

func TestAMHasTwoSidebandsOfHalfTheIndex(t *testing.T) {
	wantPartials(t, steady(t, 69, pair(4, 1, 0.6, "mode=am")),
		[]measure.Partial{{Hz: 1320, Amplitude: 0.3}, {Hz: 1760, Amplitude: 1}, {Hz: 2200, Amplitude: 0.3}}, -100)
}

func TestRingHasTwoSidebandsAndNoCarrier(t *testing.T) {
	wantPartials(t, steady(t, 69, pair(4, 1, 0, "mode=ring")),
		[]measure.Partial{{Hz: 1320, Amplitude: 0.5}, {Hz: 2200, Amplitude: 0.5}}, -100)
}

func TestRatiosDecideWhichHarmonicsExist(t *testing.T) {
	for _, law := range []struct {
		carrier, modulator float64
		exists             func(harmonic int) bool
	}{
		{2, 1, func(int) bool { return true }},
		{3, 2, func(n int) bool { return n%2 == 1 }},
		{2, 3, func(n int) bool { return n%3 != 0 }},
		{1, math.Sqrt2, func(n int) bool { return n == 1 }},
	} {
		s := steady(t, 57, pair(law.carrier, law.modulator, 5))
		for n := 1; n <= 8; n++ {
			if level := measure.DB(s.Amplitude(220*float64(n)) / full); law.exists(n) != (level > -100) {
				t.Errorf("%v:%v has harmonic %d at %.0f dB", law.carrier, law.modulator, n, level)
			}
		}
	}
}

func TestCarsonsBandHoldsNearlyAllThePower(t *testing.T) {
	for _, index := range []float64{1, 4, 10} {
		s, half := steady(t, 57, pair(30, 1, index)), 220*(index+1)+100
		near(t, "the share inside", s.Power(6600-half, 6600+half)/s.Power(20, 20000), 0.99, 0.01)
	}
}
