package engine_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// response is the filter's formula, as the patch reference gives it.
func response(kind string, poles int, cutoffHz, q, hz float64) float64 {
	s := complex(0, hz/cutoffHz)
	d := func(q float64) complex128 { return s*s + s/complex(q, 0) + 1 }
	top := map[string]complex128{"lowpass": 1, "bandpass": s, "highpass": s * s}[kind]
	if poles == 2 {
		return cmplx.Abs(top / d(q))
	}
	return cmplx.Abs(top * top / (d(0.5412) * d(q/0.5412)))
}

func TestTheFilterFollowsItsFormulaAtEveryRate(t *testing.T) {
	const level = 0.02 // keeps the resonance clear of the limiter
	for i, c := range []struct{ cutoff, q float64 }{{200, 0.707}, {1000, 8}, {4900, 0.5}, {9000, 30}, {20000, 0.707}} {
		for j, kind := range []string{"lowpass", "highpass", "bandpass"} {
			for _, poles := range []int{2, 4} {
				hz := rates[(i+j)%len(rates)]
				t.Run(fmt.Sprint(kind, poles, c, hz), func(t *testing.T) {
					settings := []string{
						"level=" + number(level), "filter.type=" + kind, fmt.Sprint("filter.poles=", poles),
						"filter.cutoff=" + number(c.cutoff), "filter.q=" + number(c.q),
					}
					tones := []float64{100, 440, 1000, 3000, 6000, 8900, 10000}
					for n, tone := range tones {
						settings = append(settings, fmt.Sprint("layer.l", n, ".carrier.hz=", tone))
					}
					s := steadyAt(t, hz, 60, settings)
					for _, tone := range tones {
						if want := measure.DB(response(kind, poles, c.cutoff, c.q, tone)); want > -90 {
							near(t, fmt.Sprint(tone, " Hz in dB"), measure.DB(s.Amplitude(tone)/(level*full)), want, 0.45)
						}
					}
				})
			}
		}
	}
}

func TestTheCutoffFollowsKeyEnvelopeVelocityAndLFO(t *testing.T) {
	const toneHz = 4000
	for name, c := range map[string]struct {
		settings []string
		events   []engine.Event
		cutoffHz float64
	}{
		"key":      {[]string{"filter.key_track=0.5"}, []engine.Event{on(0, 84)}, 1000},
		"bend":     {[]string{"filter.key_track=1", "bend_range=12"}, []engine.Event{on(0, 60), bend(0.1, -8192)}, 250},
		"legato":   {[]string{"filter.key_track=1", "play=legato"}, []engine.Event{on(0, 60), on(0.1, 72)}, 1000},
		"envelope": {[]string{"filter.depth=4", "filter.decay=0.1", "filter.sustain=0.5"}, []engine.Event{on(0, 60)}, 2000},
		"release":  {[]string{"filter.depth=4", "filter.release=0.1", "amp.release=1000"}, []engine.Event{on(0, 60), off(0.05, 60)}, 500},
		"points":   {[]string{"filter.depth=-2", "filter.points=[[0.1,1],[0.2,0.5]]"}, []engine.Event{on(0, 60)}, 250},
		"velocity": {[]string{"filter.depth=2", "filter.velocity=0.5", "amp.velocity=0"}, []engine.Event{engine.NoteOn(1, 60, 32)}, 500 * math.Exp2(2*32.0/127)},
		"lfo":      {[]string{"lfo.cutoff=1", "lfo.rate=0.5", "lfo.wave=square"}, []engine.Event{on(0, 60)}, 1000},
		"control":  {control("knob", "20", "filter.cutoff", "[100, 10000]"), []engine.Event{on(0, 60), cc(0.1, 20, 64)}, 100 * math.Pow(100, 64.0/127)},
	} {
		k := play(t, sound(t, append(c.settings, "filter.cutoff=500", "carrier.hz="+number(toneHz))...), 0.6, c.events...)
		got := measure.DB(k.spectrum(0.4, 0.6).Amplitude(toneHz) / full)
		near(t, name+", in dB", got, measure.DB(response("lowpass", 2, c.cutoffHz, 0.707, toneHz)), 0.15)
	}
}

func TestALayerCanDoWithoutThePatchsFilter(t *testing.T) {
	k := play(t, sound(t, "filter.cutoff=100", "layer.dark.carrier.hz=1000", "layer.open.carrier.hz=3000", "layer.open.filter.type=off"), 0.3, on(0, 60))
	near(t, "the filtered layer in dB", measure.DB(k.spectrum(0.1, 0.3).Amplitude(1000)/full), -40, 0.1)
	near(t, "the other in dB", measure.DB(k.spectrum(0.1, 0.3).Amplitude(3000)/full), 0, 0.01)
}

// A low sine has nothing over 6 kHz, so all that is there is a click. These sweeps cross every rate.
func TestNoSweepOfTheFilterClicks(t *testing.T) {
	knobs := append(control("cutoff", "20", "filter.cutoff", "[300, 20000]"), control("q", "21", "filter.q", "[0.5, 20]")...)
	var flicks []engine.Event
	for i := range 12 {
		flicks = append(flicks, cc(0.1+0.0701*float64(i), 20, 127*(i%2)), cc(0.13+0.0701*float64(i), 21, 127*(i/2%2)))
	}
	for _, kind := range []string{"lowpass", "highpass", "bandpass"} {
		for name, c := range map[string]struct {
			settings []string
			events   []engine.Event
		}{
			"knobs":    {knobs, flicks},
			"envelope": {[]string{"filter.depth=6", "filter.delay=0.1", "filter.attack=0.1", "filter.decay=1"}, nil},
			"lfo":      {[]string{"filter.cutoff=2500", "lfo.cutoff=3", "lfo.rate=4"}, nil},
			"unison":   {append([]string{"unison.count=3", "unison.spread=1"}, knobs...), flicks},
		} {
			p := sound(t, append([]string{"filter.type=" + kind, "filter.poles=4", "filter.cutoff=300", "filter.q=4"}, c.settings...)...)
			k := play(t, p, 1, append(c.events, on(0, 45))...)
			under(t, kind+" by "+name+", in dBFS", k.clickDB(0.05, 1), -85)
		}
	}
}

func TestAFilteredLayerChangesRateUnheard(t *testing.T) {
	// The wheel makes the layer change rate, by sidebands that are far too high and faint to matter.
	filtered := []string{"filter.cutoff=2000", "filter.q=20", "filter.poles=4", "modulator.hz=24000", "modulator.detune=400"}
	p := sound(t, append(filtered, control("a", "wheel", "index.max", "[0, 0.001]")...)...)
	jumping := play(t, p, 0.6, on(0, 60), cc(0.1, 1, 127), cc(0.2, 1, 0), cc(0.3001, 1, 127), cc(0.4, 1, 0))
	plain := play(t, p, 0.6, on(0, 60))
	for n := range plain.left {
		jumping.left[n] -= plain.left[n]
	}
	if jumping.peak(0.11, 0.19) == 0 {
		t.Fatal("the wheel changed nothing")
	}
	under(t, "the difference in dB", measure.DB(jumping.peak(0.05, 0.6)/full), -85)
}

func TestResonanceEndsWithTheNote(t *testing.T) {
	k := play(t, sound(t, "filter.cutoff=65", "filter.q=40", "level=0.05"), 1, on(0, 36), off(0.5, 36))
	// Left to ring, it would have fallen 2 dB.
	under(t, "50 ms into the release, in dB", measure.DB(k.peak(0.55, 0.6)/k.peak(0.45, 0.5)), -40)
	under(t, "the end of the note in dBFS", k.clickDB(0.53, 1), -100)
	if !k.Status().Silent {
		t.Error("it still sounds")
	}
}

func TestStepsAndSilencesMakeNoClickInTheFilter(t *testing.T) {
	knob := func(key, ends string) []string { return control("a", "20", key, ends) }
	ringing := []string{"filter.cutoff=8000", "filter.q=30"}
	for name, c := range map[string]struct {
		settings []string
		limitDB  float64
	}{
		"a flick of the depth":   {knob("filter.depth", "[0, 6]"), -90},
		"a step of the envelope": {[]string{"filter.depth=6", "filter.delay=0.2"}, -70},
		"a gate":                 {append(ringing, "lfo.amp=1", "lfo.wave=square"), -65},
		"a level that leaves 0":  {slices.Concat(ringing, []string{"level=0"}, knob("level", "[0, 1]")), -80},
	} {
		k := play(t, with(t, sound(t, "filter.cutoff=300", "filter.q=4"), c.settings...), 0.6, on(0, 45), cc(0.2023, 20, 127))
		under(t, name+", in dBFS", k.clickDB(0.05, 0.6), c.limitDB)
	}
}

func TestRemovingTheFilterLeavesAHeldNoteAsItIs(t *testing.T) {
	p := sound(t, "carrier.hz=8000", "filter.cutoff=20000")
	k := play(t, p, 0.2, on(0, 60))
	k.Edit(p, with(t, p, "filter="))
	near(t, "the level", k.until(0.5).peak(0.4, 0.5), k.peak(0.1, 0.2), 0.01)
}

func TestEveryNoteOfABurstGetsItsFilters(t *testing.T) {
	settings := []string{"level=0.02", "filter.cutoff=20000"}
	for layer := range 16 {
		settings = append(settings, fmt.Sprint("layer.l", layer, ".level=1"))
	}
	var events []engine.Event
	for key := 20; key < 84; key++ {
		events = append(events, on(0.05*float64(key/52), key))
	}
	k := start(t, engine.Config{Patch: sound(t, settings...), Voices: 32, GainDB: -20}).until(0.5, events...)
	near(t, "the last key in dB", k.keyDB(83, 0.1, 0.5), measure.DB(16*0.02)-20, 0.1)
}

// The filters wait for each other in a queue, which so many fill several times in a buffer.
func TestACrowdOfFilteredNotesSoundsTheSameAtAnyBufferSize(t *testing.T) {
	p := sound(t, "level=0.05", "filter.poles=4", "filter.cutoff=900", "filter.depth=4", "filter.decay=0.1", "amp.release=0.02",
		"layer.wide.unison.count=2", "layer.wide.unison.spread=1", "layer.late.amp.delay=0.01", "layer.open.filter.type=off")
	eachKernel(t, func(t *testing.T) {
		render := func(bufferFrames int) []float32 {
			var events []engine.Event
			for i := range 70 {
				events = append(events, on(0.0003*float64(i), 30+i))
			}
			events = append(events, bend(0.03, 3000), cc(0.04, 10, 20), cc(0.06, 123, 0))
			e, left, right := start(t, engine.Config{Patch: p}), make([]float32, rate/10), make([]float32, rate/10)
			for done := 0; done < len(left); done += bufferFrames {
				end := min(done+bufferFrames, len(left))
				events = e.Render(left[done:end], right[done:end], events)
			}
			return slices.Concat(left, right)
		}
		if whole := render(rate); slices.Max(whole) < 0.01 || !slices.Equal(render(37), whole) {
			t.Error("the samples differ, or there are none")
		}
	})
}
