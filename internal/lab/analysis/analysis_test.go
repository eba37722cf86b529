package analysis

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
)

// analysed plays A4 at full velocity on a patch made of settings.
func analysed(t *testing.T, settings string) *Report {
	t.Helper()
	p, err := patch.Parse("test.toml", nil)
	if err == nil {
		p, err = p.With(strings.Fields(settings)...)
	}
	if err != nil {
		t.Fatal(err)
	}
	r, err := OfNote(Note{Patch: p, Key: keyA4, Velocity: 127, HoldSeconds: 1, Seed: 7})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// strays returns the partials, to 50 dB under the strongest, that have no twin among others.
func strays(partials, others []measure.Partial) (alone []measure.Partial) {
	floor := strongest(partials, 1)[0].Amplitude * measure.FromDB(-50)
	for _, p := range partials {
		twin := func(q measure.Partial) bool {
			return math.Abs(q.Hz-p.Hz) < 0.5 && math.Abs(measure.DB(q.Amplitude/p.Amplitude)) < 0.2
		}
		if p.Amplitude > floor && !slices.ContainsFunc(others, twin) {
			alone = append(alone, p)
		}
	}
	return alone
}

func expectAmong(t *testing.T, what string, partials, others []measure.Partial) {
	t.Helper()
	if len(partials) == 0 {
		t.Fatalf("there is no %s", what)
	}
	for _, p := range strays(partials, others) {
		t.Errorf("the %s at %.1f Hz and %.1f dB stands alone", what, p.Hz, measure.DB(p.Amplitude))
	}
}

func measuredPeaks(r *Report) []measure.Partial {
	return peaks(r.spectrum, r.sliceSeconds())
}

// expectAgreement checks that a patch's marks sit on its measured peaks, and miss none.
func expectAgreement(t *testing.T, settings string) {
	t.Helper()
	t.Run(settings, func(t *testing.T) {
		r := analysed(t, settings)
		expectAmong(t, "mark", r.marks, measuredPeaks(r))
		expectAmong(t, "measured peak", measuredPeaks(r), r.marks)
	})
}

// expectPhrases checks that the story of each patch holds its phrases.
func expectPhrases(t *testing.T, phrasesBySettings map[string][]string) {
	t.Helper()
	for settings, phrases := range phrasesBySettings {
		story := strings.Join(analysed(t, settings).Story, "\n")
		for _, phrase := range phrases {
			if !strings.Contains(story, phrase) {
				t.Errorf("%s does not say %q:\n%s", settings, phrase, story)
			}
		}
	}
}

func TestMarksSitOnTheMeasuredPeaksAndMissNone(t *testing.T) {
	for _, settings := range []string{
		"index.max=0",
		"index.max=5 carrier.phase=40",
		"modulator.ratio=1.4 index.max=10 index.decay=3 amp.decay=3",
		"index.max=3 modulator.feedback=0.8",
		"index.max=2 modulator.wave=saw",
		"mode=fm index.max=4 index.decay=2",
		"mode=fm index.max=2 modulator.wave=square modulator.ratio=0.37",
		"mode=am index.max=0.7 modulator.hz=150",
		"mode=ring modulator.wave=triangle modulator.ratio=0.3",
		"mode=formant index.max=2 carrier.ratio=4.3",
		"mode=formant shape=cauchy index.max=2 carrier.hz=1500 carrier.lock=true",
		"mode=stretch index.max=1.5 carrier.ratio=3.3 carrier.harmonics=[1,-0.5,0.2]",
		"index.max=2 layer.a.pan=0.8 layer.b.mode=stretch layer.c.carrier.phase=180 layer.c.level=0.3",
		"index.max=1 carrier.random_hz=100 lfo.pitch=30 lfo.amp=0.5",
		"organ.drawbars=868400357 organ.percussion=third rotary.on=true drive.on=true organ.scanner=c3",
		"organ.lower=008000000 organ.split=100",
		"carrier.hz=1500 modulator.hz=1.25 index.max=400",
		"level=16 index.max=3 reverb.mix=1",
	} {
		expectAgreement(t, settings)
	}
}

func TestMarksHaveTheBesselLevels(t *testing.T) {
	want := measure.PMPartials(440, 616, 4)
	for i := range want {
		want[i].Amplitude *= measure.FromDB(-12)
	}
	marks := analysed(t, "modulator.ratio=1.4 index.max=4").marks
	expectAmong(t, "mark", marks, want)
	expectAmong(t, "sideband", want, marks)
}

func TestNoiseHasNoMarksAndSaysSo(t *testing.T) {
	r := analysed(t, "mode=ring modulator.wave=noise")
	if len(r.marks) != 0 || !strings.Contains(r.remark, "nothing is predicted") {
		t.Errorf("%d marks, and the remark %q", len(r.marks), r.remark)
	}
	r.Picture(false)
}

func TestEnvelopesAreThoseThatThePatchAsksFor(t *testing.T) {
	points := analysed(t, "amp.attack=0 amp.decay=3 index.min=1 index.max=5 index.attack=2").layers[0].Points
	for _, p := range points {
		if p.Seconds > 0.01 && p.Seconds <= 1 &&
			(math.Abs(measure.DB(p.Amp)+12+20*p.Seconds) > 0.05 || math.Abs(p.Index-1-2*p.Seconds) > 0.01) {
			t.Fatalf("off the envelopes: %+v", p)
		}
	}
	if last := points[len(points)-1]; last.Amp != 0 || last.Seconds < 1 || last.Seconds > 1.2 {
		t.Errorf("the release ends at %+v", last)
	}
}

func TestTheStoryNamesHarmonicsFundamentalAndBandwidth(t *testing.T) {
	expectPhrases(t, map[string][]string{
		"index.max=5": {"c:m = 1:1; harmonics 1, 2, 3,", "440 Hz, at the key", "about 5280 Hz"},
		"index.max=2 carrier.ratio=6 modulator.ratio=4":  {"3:2; harmonics 1, 3, 5,", "odd only", "880 Hz, 12.0 semitones above"},
		"index.max=2 carrier.ratio=2 modulator.ratio=3":  {"2:3; harmonics 1, 2, 4, 5, 7,"},
		"index.max=2 modulator.ratio=1.4":                {"5:7; harmonics 2, 5, 9, 12,", "88 Hz", "missing", "inharmonic"},
		"index.max=2 modulator.ratio=1.41421":            {"1:1.414; inharmonic"},
		"index.max=2 modulator.ratio=1.003":              {"near 1:1"},
		"mode=ring carrier.ratio=4":                      {"harmonics 3, 5\n"},
		"mode=formant carrier.hz=700 carrier.lock=true":  {"every harmonic", "near 700 Hz"},
		"index.max=100 modulator.hz=5 carrier.hz=1500":   {"±500 Hz"},
		"organ.drawbars=800000008":                       {"16': a sine at 220 Hz", "1': a sine at 3520 Hz"},
		"layer.tine.index.max=1 layer.tine.carrier.hz=0": {"tine: pm", "harmonics 1, 3, 5,"},
	})
}

func recording(rate, frames int, sample func(seconds float64) float64) *wav.Sound {
	channel := make([]float32, frames)
	for i := range channel {
		channel[i] = float32(sample(float64(i) / float64(rate)))
	}
	return &wav.Sound{Rate: rate, Bits: 32, Channels: [][]float32{channel}}
}

func TestARecordingsPitchIsFoundWithoutItsFundamental(t *testing.T) {
	tone := func(sign float64) *wav.Sound {
		return recording(22050, 22050, func(s float64) float64 {
			return sign * (0.2*math.Sin(2*math.Pi*440*s) + 0.4*math.Sin(2*math.Pi*660*s))
		})
	}
	opposed := tone(1)
	opposed.Channels = append(opposed.Channels, tone(-1).Channels...)
	for _, sound := range []*wav.Sound{tone(1), opposed} {
		r, err := OfRecording("tone", sound)
		if err != nil {
			t.Fatal(err)
		}
		if got := pitchName(r.pitchHz); got != "220 Hz, A3 +0 cents" {
			t.Errorf("the pitch is %s", got)
		}
		expectAmong(t, "mark", r.marks, []measure.Partial{{Hz: 440, Amplitude: 0.2}, {Hz: 660, Amplitude: 0.4}})
	}
}

func TestSoundsWithNoPitchAreDrawnAndGivenNone(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for name, sound := range map[string]*wav.Sound{
		"noise":          recording(8000, 8000, func(float64) float64 { return random.Float64() - 0.5 }),
		"brief offset":   recording(192000, fewestFrames, func(float64) float64 { return 0.5 }),
		"huge, and slow": recording(1, 100, func(s float64) float64 { return 1e30 * math.Sin(s) }),
	} {
		r, err := OfRecording(name, sound)
		if err != nil || r.pitchHz != 0 || r.Picture(false).Bounds().Empty() || r.Picture(true).Bounds().Empty() {
			t.Errorf("%s: %v, %v", name, err, r.Story)
		}
	}
}
