package engine_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

var rates = []int{44100, 48000, 96000}

func steadyAt(t *testing.T, hz, key int, settings []string) *measure.Spectrum {
	t.Helper()
	// A slow attack spares the DC block a step.
	p := sound(t, append(settings, "amp.attack=0.02")...)
	return start(t, engine.Config{Rate: hz, Patch: p}).until(0.7, on(0, key)).spectrum(0.4, 0.7)
}

// wantNoAliases allows any level at the frequencies that the formula has, and nothing between them.
func wantNoAliases(t *testing.T, s *measure.Spectrum, carrierHz, modulatorHz float64) {
	t.Helper()
	var grid []measure.Partial
	for k := math.Ceil((-21000 - carrierHz) / modulatorHz); carrierHz+k*modulatorHz < 21000; k++ {
		grid = append(grid, measure.Partial{Hz: math.Abs(carrierHz + k*modulatorHz)})
	}
	under(t, "the aliases in dB", measure.PowerDB(s.PowerExcluding(20, 20000, grid)/(full*full)),
		max(measure.PowerDB(s.Power(20, 18000)/(full*full))-90, -110))
}

// holds reports whether eight times the rate keeps a PM note's aliases inaudible, down to -130 dB.
func holds(hz int, carrierHz, modulatorHz, index float64) bool {
	first := math.Ceil((float64(8*hz) - 20000 - carrierHz) / modulatorHz)
	return first > index && math.Abs(math.Jn(int(first), index)) < 3e-7
}

func TestPMNeitherAliasesNorDullsOnAnyKey(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		for _, hz := range rates {
			for _, key := range []int{72, 84, 96, 108} {
				for _, test := range [][2]float64{{1, 20}, {1.4, 10}, {1.4, 20}, {3.5, 5}, {7, 20}, {14, 0.2}, {14, 2}, {14, 20}} {
					ratio, index, fc := test[0], test[1], keyHz(float64(key))
					t.Run(fmt.Sprint(hz, " Hz key ", key, " 1:", ratio, " index ", index), func(t *testing.T) {
						s := steadyAt(t, hz, key, pair(1, ratio, index))
						if holds(hz, fc, fc*ratio, index) {
							wantPartials(t, s, measure.PMPartials(fc, fc*ratio, index), -90)
						} else {
							wantNoAliases(t, s, fc, fc*ratio)
						}
					})
				}
			}
		}
	})
}

func TestNoModeOrWaveAliases(t *testing.T) {
	variants := [][]string{{"mode=formant"}, {"mode=formant", "shape=cauchy"}, {"mode=stretch"}, {"mode=fm"}, {"modulator.feedback=1"}}
	for setting := range waves {
		for _, mode := range []string{"pm", "fm", "am", "ring"} {
			variants = append(variants, []string{setting, "mode=" + mode})
		}
	}
	for i, variant := range variants {
		for j, test := range [][3]float64{{60, 1.4, 20}, {90, 1, 5}, {90, 3.5, 20}, {108, 1.4, 20}, {108, 3.5, 2}, {108, 14, 20}} {
			hz, key, ratio := rates[(i+j)%len(rates)], test[0], test[1]
			t.Run(fmt.Sprint(variant, test, hz), func(t *testing.T) {
				settings, carrierHz := pair(1, ratio, test[2], variant...), keyHz(key)
				if variant[0] == "mode=stretch" {
					carrierHz = 0 // its partials are the modulator's harmonics
				}
				if len(variant) > 1 && variant[1] == "mode=am" {
					settings = append(settings, "index.max=2") // or the limiter would act
				}
				wantNoAliases(t, steadyAt(t, hz, int(key), settings), carrierHz, keyHz(key)*ratio)
			})
		}
	}
}

func TestNoiseDoesNotAlias(t *testing.T) {
	for _, hz := range rates {
		s := steadyAt(t, hz, 60, []string{"mode=ring", "carrier.hz=24000", "modulator.hz=12000", "modulator.wave=noise", "carrier.detune=200"})
		under(t, "below the band in dB", measure.PowerDB(s.Power(20, 14800)/s.Power(15000, 18000)), -85)
	}
}

// A modulator far above hearing leaves only the carrier's own term, J₀(I)·sin θc,
// and makes the layer change rate as the index moves.
func TestChangingRateMakesNoClickAndNoStep(t *testing.T) {
	p := sound(t, "modulator.hz=24000", "modulator.detune=400", "index.max=1", "amp.attack=0", "control.a.source=wheel",
		"control.a.target=index.max", "control.a.range=[0,0.001]", "index.points=[[0,1],[0.6,1],[0.9,0]]", "index.curve=exp")
	falling := play(t, p, 1.2, on(0, 60))
	want := make([]float64, len(falling.left))
	for n := range want {
		s := float64(n) / rate
		want[n] = full * math.J0(math.Pow(10, -10*max(s-0.6, 0))) * math.Sin(2*math.Pi*keyHz(60)*s)
	}
	under(t, "down by an envelope, in dB", differenceDB(falling.left, want), -80)

	jumping := play(t, p, 0.6, cc(0, 1, 0), on(0, 60), cc(0.1, 1, 127), cc(0.2, 1, 0), cc(0.3001, 1, 127), cc(0.4, 1, 0))
	plain := play(t, sound(t, "amp.attack=0"), 0.6, on(0, 60))
	for n := range plain.left {
		jumping.left[n] -= plain.left[n]
	}
	under(t, "up and down by a controller, in dB", measure.DB(jumping.peak(0.05, 0.6)/full), -100)
}

func TestABendAcrossEveryRateStaysClean(t *testing.T) {
	// Every partial is above 3 kHz throughout, so whatever lies below is a click or an alias.
	p := sound(t, pair(1, 2, 3, "bend_range=24")...)
	events := []engine.Event{on(0, 105)}
	for i := range 400 {
		events = append(events, bend(0.2+0.002*float64(i), int(8191*math.Sin(math.Pi*float64(i)/399))))
	}
	events = append(events, bend(1.1, 8191), bend(1.2, 0))
	k := play(t, p, 1.4, events...)
	for at := 0.15; at < 1.35; at += 0.01 {
		floor := -85.0
		if at > 1.05 {
			floor = -70 // two octaves in 10 ms spread that far by the formula itself
		}
		under(t, fmt.Sprintf("at %.2f s, in dB", at), measure.PowerDB(k.spectrum(at, at+0.02).Power(20, 2000)/(full*full)), floor)
	}
}

func TestDecimationAndTheLimiterEachAddUnderAMillisecond(t *testing.T) {
	left, right := make([]float32, 200), make([]float32, 200)
	start(t, engine.Config{Rate: 44100, Patch: sound(t, "carrier.phase=90", "amp.attack=0")}).Render(left, right, []engine.Event{on(0, 60)})
	if left[engine.Latency-1] != 0 || left[engine.Latency] < 0.99*full {
		t.Errorf("the note does not start on frame %d: %v", engine.Latency, left[engine.Latency-2:engine.Latency+2])
	}
	const lookAhead = 32
	under(t, "decimation's milliseconds", (engine.Latency-lookAhead)/44.1, 1)
}

func TestTheFilterPitchEnvelopeAndUnisonDoNotAlias(t *testing.T) {
	for i, c := range []struct {
		settings []string
		keys     []float64 // that the copies sound at
	}{
		{[]string{"filter.cutoff=9000", "filter.q=30", "level=0.1"}, []float64{108}},
		{[]string{"filter.cutoff=3000", "filter.type=highpass", "filter.poles=4", "modulator.wave=saw"}, []float64{108}},
		{[]string{"filter.cutoff=500", "filter.depth=5", "filter.attack=0.1", "filter.type=bandpass"}, []float64{108}},
		{[]string{"pitch.depth=19", "pitch.attack=0.1"}, []float64{127}},
		{[]string{"pitch.depth=-30", "pitch.decay=0.02"}, []float64{108}},
		{[]string{"unison.count=2", "unison.detune=700", "unison.spread=0.5", "modulator.feedback=1"}, []float64{101, 115}},
	} {
		for _, index := range []float64{1, 4, 12} {
			var grid []measure.Partial
			for _, key := range c.keys {
				for k := -20.0; k <= 20; k++ {
					grid = append(grid, measure.Partial{Hz: math.Abs(keyHz(key) * (1 + 1.4*k))})
				}
			}
			s := steadyAt(t, rates[i%len(rates)], 108, pair(1, 1.4, index, c.settings...))
			under(t, fmt.Sprint(c.settings, " at index ", index, ", in dB"), measure.PowerDB(s.PowerExcluding(20, 20000, grid)/s.Power(20, 18000)), -90)
		}
	}
}
