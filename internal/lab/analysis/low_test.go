package analysis

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/lab/picture"
)

const sawPatch = "mode=ring carrier.ratio=0 carrier.phase=90 modulator.wave=saw"

func analysedNote(t *testing.T, settings string, key int, holdSeconds float64) *Report {
	t.Helper()
	r, err := OfNote(Note{Patch: patchOf(t, settings), Key: key, Velocity: 127, HoldSeconds: holdSeconds})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func analysedSound(t *testing.T, sound *wav.Sound) *Report {
	t.Helper()
	r, err := OfRecording("sound", sound)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// tone is 3 s of some partials, each with an amplitude of 1 over its number.
func tone(rate int, partials []float64) *wav.Sound {
	return recording(rate, 3*rate, func(seconds float64) (sum float64) {
		for n, hz := range partials {
			sum += 0.2 * math.Sin(2*math.Pi*hz*seconds) / float64(n+1)
		}
		return sum
	})
}

func harmonicsOf(hz float64, first, last int) (partials []float64) {
	for n := first; n <= last; n++ {
		partials = append(partials, float64(n)*hz)
	}
	return partials
}

// expectParted checks that neighbouring partials each have a mark, a gap between them in both
// plots, and room on both axes.
func expectParted(t *testing.T, r *Report, partials []float64) {
	t.Helper()
	const leastDipDB, spectrogramPixels, spectrumPixels, fewestPixels = 25, 240, 980, 4
	s := picture.NewSpectrogram(r.samples, r.rate, r.spectrogramWindowSeconds())
	spectrogram, spectrum := r.wholeAxes(s, false)
	for _, plot := range []struct {
		name     string
		spectrum picture.Spectrum
		axis     picture.Axis
		pixels   float64
	}{
		{"spectrogram", s.Columns[len(s.Columns)/2], r.closeUp(spectrogram, spectrogramPartials), spectrogramPixels},
		{"spectrum", r.spectrum, r.closeUp(spectrum, spectrumPartials), spectrumPixels},
	} {
		level := func(hz float64) float64 { return plot.spectrum.DB[int(math.Round(hz/plot.spectrum.BinHz))] }
		for i, high := range partials[1:] {
			low := partials[i]
			if dip := min(level(low), level(high)) - level((low+high)/2); dip < leastDipDB {
				t.Errorf("the %s dips by %.0f dB between %.1f and %.1f Hz", plot.name, dip, low, high)
			}
			if apart := plot.pixels * (high - low) / (plot.axis.Max - plot.axis.Min); apart < fewestPixels || low < plot.axis.Min || high > plot.axis.Max {
				t.Errorf("the %s has %.1f and %.1f Hz %.1f pixels apart on %+v", plot.name, low, high, apart, plot.axis)
			}
		}
	}
	for _, hz := range partials {
		if !slices.ContainsFunc(r.marks, func(p measure.Partial) bool { return math.Abs(p.Hz-hz) < 0.1 }) {
			t.Errorf("there is no mark at %.2f Hz", hz)
		}
	}
}

func TestALowNotesHarmonicsStandApart(t *testing.T) {
	for _, key := range []int{0, 12, 21, 33, 45} {
		hz := Note{Key: key}.hz()
		for settings, partials := range map[string][]float64{
			sawPatch:      harmonicsOf(hz, 1, 20),
			"index.max=3": harmonicsOf(hz, 1, 5),
			"mode=formant index.max=20 carrier.ratio=90":      harmonicsOf(hz, 85, 95),
			"carrier.ratio=3 modulator.ratio=4 index.max=2":   {hz, 3 * hz, 5 * hz, 7 * hz},
			"layer.a.carrier.ratio=2 layer.b.carrier.ratio=3": harmonicsOf(hz, 2, 3),
		} {
			t.Run(fmt.Sprint(key, " ", settings), func(t *testing.T) { expectParted(t, analysedNote(t, settings, key, 3), partials) })
		}
	}
	expectParted(t, analysedNote(t, "index.max=3 transpose=-48", keyA4, 3), harmonicsOf(27.5, 1, 5))
}

func TestALowRecordingsHarmonicsStandApartAndGiveItsPitch(t *testing.T) {
	for _, test := range []struct {
		rate, first int
		hz          float64
		want        string
	}{
		{8000, 1, 8.176, "8.176 Hz, C-1 +0 cents"},
		{44100, 1, 16.352, "16.35 Hz, C0 +0 cents"},
		{96000, 1, 27.5, "27.5 Hz, A0 +0 cents"},
		{8000, 30, 27.5, "27.5 Hz, A0 +0 cents"},
		{8000, 1, 55, "55 Hz, A1 +0 cents"},
		{8000, 1, 6, "6 Hz, below the lowest key"},
	} {
		t.Run(fmt.Sprint(test), func(t *testing.T) {
			partials := harmonicsOf(test.hz, test.first, test.first+11)
			r := analysedSound(t, tone(test.rate, partials))
			expectParted(t, r, partials)
			if got := pitchName(r.pitchHz); got != test.want {
				t.Errorf("the pitch is %s", got)
			}
		})
	}
}

func TestAStiffStringsPartialsStandApartThoughTheyAreNoHarmonics(t *testing.T) {
	const inharmonicity = 0.0004
	var partials []float64
	for n := 1.0; n <= 30; n++ {
		partials = append(partials, 27.5*n*math.Sqrt(1+inharmonicity*n*n))
	}
	expectParted(t, analysedSound(t, tone(8000, partials)), partials)
}

func TestALowNotesLevelIsDrawnWithoutItsCycles(t *testing.T) {
	for _, point := range analysedSound(t, tone(8000, []float64{12})).levels()[2:] {
		if math.Abs(point.Y-measure.DB(0.2)) > 0.1 {
			t.Fatalf("the level is %.1f dB at %.2f s", point.Y, point.X)
		}
	}
}

func TestOnlyLowNotesGetLongWindows(t *testing.T) {
	for name, r := range map[string]*Report{
		"A3":          analysedNote(t, "index.max=3", 57, 1),
		"a siren":     analysedNote(t, "carrier.hz=1500 modulator.hz=5 index.max=100", keyA4, 1),
		"a tremolo":   analysedNote(t, "mode=am modulator.hz=6 index.max=1", keyA4, 1),
		"beats":       analysedNote(t, "index.max=2 modulator.ratio=1.01 layer.a.level=1 layer.b.carrier.detune=20", keyA4, 1),
		"a recording": analysedSound(t, tone(8000, harmonicsOf(220, 1, 5))),
	} {
		if seconds := r.spectrogramWindowSeconds(); seconds > 0.08 || name == "a siren" && seconds > 0.02 {
			t.Errorf("%s has a window of %.3f s", name, seconds)
		}
	}
}

func TestTheCrowdedPeaksOfARumbleAreNoLowNote(t *testing.T) {
	for seed := range uint64(50) {
		random, rumble := rand.New(rand.NewPCG(seed, 2)), [4]float64{}
		r := analysedSound(t, recording(2000, 6000, func(float64) float64 {
			sample := random.NormFloat64()
			for pole := range rumble {
				rumble[pole] += 0.1 * (sample - rumble[pole])
				sample = rumble[pole]
			}
			return sample
		}))
		// One peak may stand so far over the rest that it is taken for a pitch.
		if r.spacingHz != r.pitchHz || r.sliceSeconds() != sliceSeconds {
			t.Errorf("rumble %d has partials %.1f Hz apart, over %g s", seed, r.spacingHz, r.sliceSeconds())
		}
	}
}

func TestTheWholeBandIsAddedWhereALinearAxisLeavesSomeOut(t *testing.T) {
	for _, test := range []struct {
		key  int
		log  bool
		rows int
	}{{21, false, 3}, {21, true, 2}, {keyA4, false, 2}} {
		r := analysedNote(t, sawPatch, test.key, 1)
		s := picture.NewSpectrogram(r.samples, r.rate, r.spectrogramWindowSeconds())
		spectrogram, spectrum := r.wholeAxes(s, test.log)
		for _, axis := range []picture.Axis{spectrogram, spectrum} {
			if axis.Log != test.log || axis.Min > r.keyHz/2 || axis.Max < 6000 {
				t.Errorf("%+v has the axis %+v", test, axis)
			}
		}
		if rows := len(r.spectra(s, test.log)); rows != test.rows {
			t.Errorf("%+v has %d rows", test, rows)
		}
	}
}

func TestTheStoryListsTheHarmonicsOfANoteBelowHearing(t *testing.T) {
	for key, settings := range map[int]string{12: "index.max=2 modulator.ratio=2", 0: "index.max=2 modulator.ratio=2", 21: "index.max=2 carrier.ratio=1.5"} {
		story := strings.Join(analysedNote(t, settings, key, 0.5).Story, "\n")
		if !strings.Contains(story, "harmonics 1, 3, 5, 7,") || !strings.Contains(story, "and below hearing") {
			t.Errorf("the story is\n%s", story)
		}
	}
}
