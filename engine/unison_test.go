package engine_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

func (k *take) powerDB(from, to float64) float64 {
	right := k.right[int(from*k.rate):int(to*k.rate)]
	return measure.DB(math.Hypot(measure.RMS(k.between(from, to)), measure.RMS(right)))
}

func TestUnisonsCopiesLieEvenlyBetweenTheOutermost(t *testing.T) {
	const detune = 70.0
	for count := 2; count <= 8; count++ {
		s := play(t, sound(t, fmt.Sprint("unison.count=", count), "unison.detune="+number(detune)), 1.1, on(0, 96)).spectrum(0.1, 1.1)
		var copies []measure.Partial
		for i := range count {
			cents := detune * (2*float64(i)/float64(count-1) - 1)
			copies = append(copies, measure.Partial{Hz: keyHz(96 + cents/100), Amplitude: 1 / math.Sqrt(float64(count))})
		}
		wantPartials(t, s, copies, -90)
	}
}

func TestUnisonIsAsLoudAsOneCopy(t *testing.T) {
	for _, tone := range [][]string{
		nil, pair(2, 1, 0), pair(7, 1, 0), pair(1, 1, 3), pair(3, 2, 2), pair(1, 1.4, 5), {"mode=formant", "carrier.hz=900", "carrier.lock=true", "index.max=3"},
		{"mode=ring", "carrier.ratio=0", "carrier.phase=90", "modulator.wave=saw"},
	} {
		one := play(t, sound(t, tone...), 1, on(0, 57)).powerDB(0, 1)
		for count := 2; count <= 8; count++ {
			for _, c := range [][2]float64{{0, 0}, {0, 1}, {10, 0.5}, {25, 0}, {25, 1}} {
				p := with(t, sound(t, tone...), fmt.Sprint("unison.count=", count), "unison.detune="+number(c[0]), "unison.spread="+number(c[1]))
				near(t, fmt.Sprint(tone, count, " copies at ", c, ", in dB"), play(t, p, 1, on(0, 57)).powerDB(0, 1), one, 3)
			}
		}
	}
}

func TestSpreadPutsTheOutermostCopiesAtTheSides(t *testing.T) {
	for name, c := range map[string]struct {
		setting string
		pans    [3]float64
	}{
		"plain": {"level=1", [3]float64{-1, 0, 1}}, "filtered": {"filter.cutoff=20000", [3]float64{-1, 0, 1}}, "panned": {"pan=0.5", [3]float64{0, 0.5, 1}},
	} {
		k := play(t, sound(t, "unison.count=3", "unison.detune=100", "unison.spread=1", c.setting), 0.6, on(0, 81))
		left, right := k.spectrum(0.1, 0.6), measure.NewSpectrum(k.right[rate/10:], rate)
		for i, want := range c.pans {
			hz := keyHz(float64(80 + i))
			near(t, fmt.Sprint(name, ": the pan of copy ", i), math.Atan2(right.Amplitude(hz), left.Amplitude(hz))*4/math.Pi-1, want, 0.01)
		}
	}
}
