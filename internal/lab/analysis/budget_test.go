package analysis

import (
	"fmt"
	"image/png"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
)

// sixteenLayers gives each layer another ratio.
func sixteenLayers() (settings string) {
	for n := range 16 {
		settings += fmt.Sprintf(" layer.l%d.modulator.ratio=%d", n, n+1)
	}
	return settings
}

// busyLoop has an index that stands still for some seconds, and then turns a corner at nearly every frame.
func busyLoop(seconds float64) string {
	points := "[0,1]"
	for n := range 60 {
		points += fmt.Sprintf(",[%.6f,%d]", seconds+float64(n)/40000, (n+1)%2)
	}
	return "index.max=5 index.loop=[2,61] index.points=[" + points + "]"
}

var manyHarmonics = "mode=stretch carrier.harmonics=[1" + strings.Repeat(",1", 31) + "]"

func TestACostlyNoteIsTracedWithinTheBudget(t *testing.T) {
	const budget int = 1e8
	for _, test := range []struct {
		settings               string
		mostPoints, mostFrames int
	}{
		{busyLoop(0.001), 2 * budget / pointWork, 4 * noteRate},
		{busyLoop(3), 2 * budget / pointWork, 7 * noteRate},
		{"index.max=1000 unison.count=8 lfo.rate=100 lfo.pitch=50" + sixteenLayers(), 2 * budget / pointWork, noteRate},
		{manyHarmonics + " unison.count=8", 1000, 4 * noteRate},
	} {
		n := Note{Patch: patchOf(t, test.settings), Key: keyA4, Velocity: 127, HoldSeconds: 30}
		traces, frames, err := traceWithin(float64(budget), []Note{n})
		points := 0
		for _, trace := range traces {
			points += len(trace.Points)
		}
		if err != nil || frames < fewestPlayedFrames || int(frames) > test.mostFrames || points > test.mostPoints {
			t.Errorf("%.60s: %d frames, %d points, %v", test.settings, frames, points, err)
		}
		if _, shared, _ := traceWithin(float64(budget), []Note{n, n, n}); shared >= frames {
			t.Errorf("%.60s: one note has %d frames, and three have %d", test.settings, frames, shared)
		}
	}
}

func TestTheEffectsOfManyZonesCountToo(t *testing.T) {
	n := Note{Patch: patchOf(t, "rotary.on=true phaser.on=true reverb.on=true"), Key: keyA4, Velocity: 127, HoldSeconds: 120}
	one, _ := PlayableFrames(n)
	many, _ := PlayableFrames(slices.Repeat([]Note{n}, 16)...)
	if one != n.holdFrames()+tailFrames || many > 30*noteRate {
		t.Errorf("one zone has %d frames, and 16 have %d", one, many)
	}
}

func TestNoFactoryPatchIsCutShort(t *testing.T) {
	for _, name := range patches.Names() {
		p, err := patches.Load(name)
		if err != nil {
			t.Fatal(err)
		}
		n := Note{Patch: p, Key: keyA4, Velocity: 127, HoldSeconds: 3}
		if name == "organ" || name == "supersaw" {
			n.HoldSeconds = 120
		}
		if frames, err := PlayableFrames(n); err != nil || frames != n.holdFrames()+tailFrames {
			t.Errorf("%s has %d frames: %v", name, frames, err)
		}
	}
}

func TestTheStorySaysWhatWasCutShort(t *testing.T) {
	r := analysedNote(t, manyHarmonics+" unison.count=8", keyA4, 120)
	seconds := r.seconds(len(r.samples))
	if last := r.Story[len(r.Story)-1]; seconds > 60 || last != "  "+CutShort(seconds) {
		t.Errorf("%g s are played, and the story ends with %q", seconds, last)
	}
	expectPhrases(t, map[string][]string{"amp.release=100": {"still rings 20 s after key-up"}})
	if story := strings.Join(analysed(t, "amp.release=10").Story, "\n"); strings.Contains(story, "cut short") {
		t.Errorf("a note that ends has the story\n%s", story)
	}
	_, err := OfNote(Note{Patch: patchOf(t, busyLoop(0.001)+" amp.delay=100"), Key: keyA4, Velocity: 127, HoldSeconds: 120})
	if err == nil || !strings.Contains(err.Error(), "cut short") {
		t.Errorf("a note that is cut before it sounds gives %v", err)
	}
}

func TestACostlyPredictionKeepsTheLoudestLayersAndSaysSo(t *testing.T) {
	r := analysed(t, "layer.soft.level=0.1 layer.loud.carrier.ratio=3")
	r.predict(3 * sliceSeconds * noteRate)
	if last := r.Story[len(r.Story)-1]; len(r.marks) != 1 || math.Abs(r.marks[0].Hz-1320) > 1 || !strings.Contains(last, "1 of 2 layers") {
		t.Errorf("the marks are %v, and the story ends with %q", r.marks, last)
	}
}

func TestALongSliceIsShortenedBeforeALayerIsLeftOut(t *testing.T) {
	r := analysedNote(t, "modulator.hz=4 index.max=2", keyA4, 5)
	whole := r.sliceSeconds()
	r.chooseSlice(r.samples, 3*noteRate)
	if whole != longestSliceSeconds || r.sliceSeconds() != 1 {
		t.Errorf("the slice goes from %g to %g s", whole, r.sliceSeconds())
	}
}

// BenchmarkWaveforms analyses and draws 3 s of each wave at 110 Hz. Compare each with its sine.
func BenchmarkWaveforms(b *testing.B) {
	run := func(name string, analyse func() (*Report, error)) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				r, err := analyse()
				if err == nil {
					err = png.Encode(io.Discard, r.Picture(false))
				}
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	for _, wave := range []struct {
		name string
		at   func(turns float64) float64
	}{
		{"sine", func(turns float64) float64 { return math.Sin(2 * math.Pi * turns) }},
		{"saw", func(turns float64) float64 { return 2 * math.Remainder(turns, 1) }},
		{"square", func(turns float64) float64 { return math.Copysign(1, math.Remainder(turns, 1)) }},
		{"noise", func(float64) float64 { return 2*rand.Float64() - 1 }},
	} {
		sound := recording(noteRate, 3*noteRate, func(seconds float64) float64 { return wave.at(110 * seconds) })
		run("recording/"+wave.name, func() (*Report, error) { return OfRecording(wave.name, sound) })
		p, err := new(patch.Patch).With(append(strings.Fields(sawPatch), "modulator.wave="+wave.name)...)
		if err != nil {
			b.Fatal(err)
		}
		run("patch/"+wave.name, func() (*Report, error) { return OfNote(Note{Patch: p, Key: 45, Velocity: 100, HoldSeconds: 3}) })
	}
}
