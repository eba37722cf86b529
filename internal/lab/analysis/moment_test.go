package analysis

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
)

func patchOf(t *testing.T, settings string) *patch.Patch {
	t.Helper()
	p, err := new(patch.Patch).With(strings.Fields(settings)...)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

var restingA4 = engine.NoteStatus{Key: keyA4, Velocity: 127, Hz: hzA4, Gain: 1}

func predicted(t *testing.T, settings, layerName string, note engine.NoteStatus) Moment {
	t.Helper()
	m, err := NewPredictor(patchOf(t, settings)).Predict(layerName, note, func(string) bool { return false })
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// The note is the engine's own report, so the prediction must follow its transposition, bend, velocity and key-up.
func TestPredictedSidebandsAreAllThatTheEnginePlays(t *testing.T) {
	const middle, reach, keyUp = noteRate / 2, noteRate / 20, noteRate / 4
	for _, settings := range []string{
		"index.max=5",
		"index.max=3 modulator.ratio=2 carrier.phase=40 modulator.phase=70 pan=0.6",
		"index.max=10 modulator.ratio=1.4 index.velocity=0.5 index.key_scale=-3 transpose=5",
		"index.max=300 modulator.ratio=0.5 level=8",
		"index.max=2 modulator.feedback=0.8",
		"index.max=1.5 modulator.wave=saw carrier.ratio=3",
		"mode=fm index.max=4 modulator.wave=triangle",
		"mode=fm index.max=2 modulator.ratio=2",
		"mode=am index.max=1.5 carrier.ratio=2 modulator.hz=700",
		"mode=ring carrier.ratio=0 carrier.phase=90 modulator.wave=saw filter.cutoff=500 filter.q=6 filter.poles=4 filter.key_track=1 filter.depth=1",
		"mode=formant index.max=2 carrier.hz=1300 filter.type=highpass filter.cutoff=900",
		"mode=formant shape=cauchy carrier.lock=on index.max=3 carrier.hz=1300 carrier.phase=30",
		"mode=stretch index.max=2.5 carrier.ratio=4.3 carrier.harmonics=[1,0.5]",
		"index.max=4 index.decay=40 index.sustain=0.5 amp.decay=20 pitch.depth=7 pitch.decay=0.05 pitch.sustain=0.5",
		"index.max=4 index.points=[[0,0],[0.01,1],[0.02,0.5],[0.1,0.2],[9,0.2]] index.loop=[2,3]",
	} {
		p := patchOf(t, settings+" amp.release=12")
		e, err := engine.New(engine.Config{Rate: noteRate, Patch: p, Transpose: -2, GainDB: -12})
		if err != nil {
			t.Fatal(err)
		}
		left, right := make([]float32, middle+reach), make([]float32, middle+reach)
		e.Render(left[:middle], right[:middle], []engine.Event{engine.PitchBend(1, 3000), engine.NoteOn(1, 57, 90).At(1), engine.NoteOff(1, 57).At(keyUp)})
		note := e.Status().Notes[0]
		note.Gain *= measure.FromDB(-12)
		e.Render(left[middle:], right[middle:], nil)
		for i := range left {
			left[i] = (left[i] + right[i]) / 2
		}
		heard := measure.NewSpectrum(measure.Float64(left[middle-reach:]), noteRate)

		m := predicted(t, settings+" amp.release=12", "", note)
		var partials []measure.Partial
		for _, s := range m.Sidebands {
			partials = append(partials, s.Partial)
		}
		if !m.Note.Sounding || len(partials) < 3 {
			t.Fatalf("%s: the prediction is %+v", settings, m)
		}
		floor := strongest(partials, 1)[0].Amplitude * measure.FromDB(-40)
		for _, s := range m.Sidebands {
			if off := measure.DB(heard.Amplitude(s.Hz) / s.Amplitude); s.Amplitude > floor && s.Hz > 100 && math.Abs(off) > 0.5 {
				t.Errorf("%s: sideband %d at %.0f Hz is heard %+.1f dB from its prediction", settings, s.Order, s.Hz, off)
			}
		}
		if rest := measure.PowerDB(heard.PowerExcluding(100, 19900, partials) / heard.Power(100, 19900)); rest > -40 {
			t.Errorf("%s: what is not predicted is %.0f dB under the whole", settings, -rest)
		}
	}
}

func TestReflectedSidebandsAreToldApart(t *testing.T) {
	apart := predicted(t, "index.max=2 modulator.ratio=1.4", "", restingA4).Sidebands
	if s := apart[0]; !s.Reflected || s.Joined || s.Order != -1 || math.Abs(s.Hz-176) > 0.01 || apart[1].Order != 0 || apart[1].Reflected {
		t.Errorf("at 1:1.4 the lowest partials are %+v", apart[:2])
	}
	if s := predicted(t, "index.max=2", "", restingA4).Sidebands[0]; s.Reflected || !s.Joined || s.Order != 0 {
		t.Errorf("at 1:1 the carrier is %+v", s)
	}
}

func TestANoteThatIsOverOrFadedIsPredictedAtItsFullest(t *testing.T) {
	faded := restingA4
	faded.Sounding, faded.Seconds, faded.HeldSeconds = true, 5, 5
	for _, note := range []engine.NoteStatus{restingA4, faded} {
		m := predicted(t, "index.max=6 index.attack=0.2 index.decay=1 amp.decay=4", "", note)
		if m.Note.Sounding || m.Note.Seconds != 0.2 || !strings.HasPrefix(m.IndexStory, "Index 6 ") {
			t.Errorf("the moment is %+v: %s", m.Note, m.IndexStory)
		}
	}
}

func TestALayerIsPredictedOnAKeyThatItPlays(t *testing.T) {
	m := predicted(t, "layer.low.keys=[0,57] layer.all.carrier.ratio=3 layer.high.keys=[60,127]", "low", restingA4)
	if m.Note.Key != 57 || len(m.Sidebands) != 1 || math.Abs(m.Sidebands[0].Hz-220) > 0.01 || len(m.Others) != 1 || math.Abs(m.Others[0].Hz-660) > 0.01 {
		t.Errorf("the prediction is %+v", m)
	}
}

func TestAnyPatchHasAShortAndFinitePrediction(t *testing.T) {
	aDayIn := restingA4
	aDayIn.Sounding, aDayIn.Seconds, aDayIn.HeldSeconds = true, 86400, 86400
	for _, mode := range []string{"pm", "fm", "am", "ring", "formant", "stretch"} {
		for _, settings := range []string{
			"index.max=1000 modulator.hz=9 modulator.wave=saw", "index.max=1000 modulator.ratio=256 carrier.ratio=256",
			"carrier.ratio=0 modulator.ratio=0 index.max=2", "carrier.ratio=0 carrier.lock=on", "modulator.hz=0.001 carrier.lock=on index.max=1",
			"level=0 modulator.wave=noise index.max=3", "index.max=1 index.points=[[0,0],[0.001,1]] index.loop=[1,2]",
		} {
			m := predicted(t, "mode="+mode+" "+settings, "", aDayIn)
			isBad := func(s Sideband) bool { return math.IsNaN(s.Amplitude+s.Hz) || math.IsInf(s.Amplitude+s.Hz, 0) }
			story := m.Ratio + m.RatioStory + m.IndexStory
			if len(m.Sidebands) > mostSidebands || slices.ContainsFunc(m.Sidebands, isBad) || m.RatioStory == "" || strings.Contains(story, "NaN") || strings.Contains(story, "Inf") {
				t.Errorf("%s %s: %d sidebands, and %q", mode, settings, len(m.Sidebands), story)
			}
		}
	}
}

func TestTheSentencesFitTheRatioTheModeAndTheWave(t *testing.T) {
	for settings, phrases := range map[string][]string{
		"":                                             {"1 : 1", "every harmonic", "Index 0 leaves little but the carrier"},
		"modulator.ratio=2 index.max=3":                {"1 : 2", "odd harmonics", "clarinet", "6 strong sidebands on each side", "6 fall below 0 Hz"},
		"modulator.ratio=3 index.max=2.405":            {"every third missing", "carrier has given nearly all"},
		"carrier.ratio=5 index.max=1":                  {"5 : 1", "spreading from number 5"},
		"carrier.ratio=1.5 index.max=1":                {"3 : 2", "odd harmonics", "12 semitones below the key"},
		"modulator.ratio=1.4 index.max=5":              {"5 : 7", "Heard as inharmonic", "bell"},
		"modulator.ratio=1.414 index.max=5":            {"1 : 1.414", "Inharmonic"},
		"modulator.ratio=14 index.max=0.5":             {"harmonics 1, 13, 15, 27, 29 and so on", "tine"},
		"modulator.detune=5 index.max=1":               {"Nearly 1 : 1", "beat"},
		"modulator.hz=6 index.max=2":                   {"below hearing, and swings the pitch by ±12 Hz"},
		"modulator.hz=880 index.max=2":                 {"1 : 2", "The modulator is fixed"},
		"modulator.feedback=1 index.max=1":             {"feedback"},
		"modulator.wave=noise index.max=1":             {"noise", "no partials"},
		"mode=am index.max=1 carrier.ratio=3":          {"harmonics 2, 3, 4 alone", "1 strong sideband on each side"},
		"mode=ring":                                    {"a single partial", "12 semitones above the key", "removes the carrier"},
		"mode=stretch index.max=2":                     {"every harmonic of the modulator", "formant's width"},
		"carrier.ratio=0 carrier.phase=90 index.max=2": {"every harmonic", "12 semitones above the key"},
		"mode=ring carrier.ratio=0 carrier.phase=90 modulator.wave=square": {"odd harmonics", "modulator's own square wave"},
	} {
		m := predicted(t, settings, "", restingA4)
		story := m.Ratio + " " + m.RatioStory + " " + m.IndexStory
		for _, phrase := range phrases {
			if !strings.Contains(story, phrase) {
				t.Errorf("%s: %q lacks %q", settings, story, phrase)
			}
		}
	}
}

func TestTheFilterCurveIsWhatTheEngineDoesToASine(t *testing.T) {
	for _, band := range []string{"lowpass", "highpass", "bandpass"} {
		for poles, settings := range map[int]string{2: "filter.poles=2 filter.cutoff=880", 4: "filter.poles=4 filter.cutoff=220"} {
			p := patchOf(t, settings+" filter.q=3 filter.type="+band)
			samples, err := Note{Patch: p, Key: keyA4, Velocity: 127, HoldSeconds: 0.2}.render(noteRate, 0)
			if err != nil {
				t.Fatal(err)
			}
			heard := measure.DB(measure.NewSpectrum(samples[noteRate/10:noteRate/5], noteRate).Amplitude(hzA4)) + 12
			if drawn := FilterGainDB(band, poles, 3, math.Log2(hzA4/p.Number("filter.cutoff"))); math.Abs(heard-drawn) > 0.1 {
				t.Errorf("%s, %s: the curve has %.2f dB, and the engine %.2f", band, settings, drawn, heard)
			}
		}
	}
}
