package patches_test

import (
	"math"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

var filteredBasses = []string{"synth-bass", "ladder-bass", "acid-bass", "rubber-bass", "pulse-bass"}

func spectrumOf(x []float64) *measure.Spectrum { return measure.NewSpectrum(x, sampleRate) }

// harmonicDB is the power within half a harmonic of the nth, which takes in all of a unison's copies.
func harmonicDB(s *measure.Spectrum, key int, n float64) float64 {
	return measure.PowerDB(s.Power((n-0.5)*temperedHz(key), (n+0.5)*temperedHz(key)))
}

// mono is what one loudspeaker would play.
func (s stereo) mono() stereo {
	mid := make([]float64, len(s.left))
	for i := range mid {
		mid[i] = (s.left[i] + s.right[i]) / 2
	}
	return stereo{mid, mid}
}

func TestSawsFallSixDecibelsAnOctaveOnLowAndHighKeys(t *testing.T) {
	forEachPatch(t, []string{"saw-lead", "acid-bass", "supersaw", "glide-lead", "poly-brass"}, func(t *testing.T, name string) {
		p := factoryPatch(t, name, "filter.type=off", "unison.count=1", "reverb.on=false", "echo.on=false", "drive.on=false", "eq.on=false")
		for _, key := range []int{36, 84} {
			s := spectrumOf(holdKey(t, p, key, 100, 0.7).between(0.2, 0.6))
			for _, n := range []float64{2, 3, 4, 8, 12} {
				if off := harmonicDB(s, key, n) - harmonicDB(s, key, 1) + measure.DB(n); math.Abs(off) > 2 {
					t.Errorf("harmonic %g of key %d is %+.1f dB from a saw's", n, key, off)
				}
			}
		}
	})
}

func TestABassFilterClosesAfterTheStrike(t *testing.T) {
	forEachPatch(t, filteredBasses, func(t *testing.T, name string) {
		note := holdKey(t, factoryPatch(t, name), 40, 110, 0.9)
		trebleDB := func(x []float64) float64 {
			s := spectrumOf(x)
			return measure.PowerDB(s.Power(900, 20000) / s.Power(20, 900))
		}
		if struck, held := trebleDB(note.between(0, 0.06)), trebleDB(note.between(0.7, 0.8)); held > struck-12 {
			t.Errorf("the share above 900 Hz goes from %.1f to %.1f dB", struck, held)
		}
	})
}

func TestSynthBassesKeepTheirFundamentalInMono(t *testing.T) {
	const key, window = 33, 0.25
	forEachPatch(t, append([]string{"reese-bass", "wobble-bass"}, filteredBasses...), func(t *testing.T, name string) {
		note := holdKey(t, factoryPatch(t, name), key, 100, 3.1).mono()
		var levels []float64
		for at := 1.0; at+window <= 3; at += window {
			s := spectrumOf(note.between(at, at+window))
			levels = append(levels, harmonicDB(s, key, 1))
			if share := harmonicDB(s, key, 1) - measure.PowerDB(s.Power(20, 20000)); share < -6 {
				t.Errorf("at %g s the fundamental has %.1f dB of the power", at, share)
			}
		}
		if swing := slices.Max(levels) - slices.Min(levels); swing > 3 {
			t.Errorf("the fundamental moves by %.1f dB", swing)
		}
	})
}

func TestAnAcidAccentSweepsFromHigherUp(t *testing.T) {
	p := factoryPatch(t, "acid-bass", "drive.on=false")
	plain, accent := holdKey(t, p, 36, 70, 0.1), holdKey(t, p, 36, 127, 0.1)
	if plainHz, accentHz := rmsHz(plain.between(0, 0.04)), rmsHz(accent.between(0, 0.04)); accentHz < 1.4*plainHz {
		t.Errorf("a plain note starts around %.0f Hz and an accent around %.0f Hz", plainHz, accentHz)
	}
}

func TestTheScoopLeadBendsUpToItsKey(t *testing.T) {
	const key = 81
	note := holdKey(t, factoryPatch(t, "scoop-lead", "chorus.on=false", "reverb.on=false"), key, 127, 0.5)
	centsAt := func(from, to float64) float64 {
		return measure.Cents(measure.Pitch(note.between(from, to), sampleRate), temperedHz(key))
	}
	if start, end := centsAt(0.005, 0.025), centsAt(0.3, 0.45); start > -100 || math.Abs(end) > 2 {
		t.Errorf("it goes from %+.0f to %+.1f cents", start, end)
	}
}

func TestUnisonPatchesAreWideAndSurviveInMono(t *testing.T) {
	forEachPatch(t, []string{"supersaw", "string-ensemble", "velvet-pad", "tide-pad", "bloom-pad", "poly-brass"}, func(t *testing.T, name string) {
		note := holdKey(t, factoryPatch(t, name, "reverb.on=false"), middleC, 100, 3)
		if likeness := measure.Correlation(note.left, note.right); likeness < 0.1 || likeness > 0.8 {
			t.Errorf("left and right correlate by %.2f", likeness)
		}
	})
}

func TestFilterPadsSweep(t *testing.T) {
	for name, at := range map[string]struct{ open, closed float64 }{
		"tide-pad": {1.5, 5.5}, "bloom-pad": {2.2, 0}, "sweep-pad": {3.6, 7.6},
	} {
		note := holdKey(t, factoryPatch(t, name, "reverb.on=false"), 48, 100, 8.5)
		open, closed := rmsHz(note.between(at.open, at.open+0.8)), rmsHz(note.between(at.closed, at.closed+0.8))
		if open < 1.7*closed {
			t.Errorf("%s centres on %.0f Hz when open and %.0f Hz when closed", name, open, closed)
		}
	}
}

func TestSynthBrassOpensAfterItSpeaks(t *testing.T) {
	for name, openAt := range map[string]float64{"synth-brass": 0.07, "poly-brass": 0.045, "soft-horns": 0.06, "swell-brass": 0.33} {
		note := holdKey(t, factoryPatch(t, name), middleC, 127, 0.5)
		if start, open := rmsHz(note.between(0, openAt/3)), rmsHz(note.between(openAt, openAt+0.05)); open < 1.3*start {
			t.Errorf("%s centres on %.0f Hz, then on %.0f Hz", name, start, open)
		}
	}
}

func TestPlucksEchoOnTheBeatAtAnyTempo(t *testing.T) {
	for name, beats := range map[string]float64{"echo-pluck": 0.75, "tide-pluck": 0.75, "dub-chord": 0.75, "bubble-pluck": 0.5} {
		for _, bpm := range []float64{90, 140} {
			p := factoryPatch(t, name, "reverb.on=false", "amp.decay=0.1")
			note := newPerformer(t, engine.Config{Patch: p, Tempo: bpm}).play(0.7, engine.NoteOn(1, middleC, 100))
			const pluckSeconds, audible = 0.15, 0.003
			afterPluck := note.between(pluckSeconds, 0.65)
			onset := slices.IndexFunc(afterPluck, func(x float64) bool { return math.Abs(x) > audible })
			if got, want := pluckSeconds+float64(onset)/sampleRate, beats*60/bpm; math.Abs(got-want) > 0.002 {
				t.Errorf("at %g BPM %s echoes after %.4f s; want %.4f s", bpm, name, got, want)
			}
		}
	}
}

func TestTheGatedPadKeepsToTheGridWhenPlayedLate(t *testing.T) {
	const bpm, sixteenth = 100, 0.15
	player := newPerformer(t, engine.Config{Patch: factoryPatch(t, "gated-pad", "reverb.on=false", "echo.on=false"), Tempo: bpm})
	struckAt := float64(player.Status().Frame) / sampleRate
	note := player.play(1.5, engine.NoteOn(1, middleC, 100))
	for step := 1.0; step < 9; step++ {
		at := step*sixteenth - struckAt
		open, shut := note.between(at+0.01, at+0.065), note.between(at+0.085, at+0.14)
		if drop := measure.DB(measure.RMS(open) / measure.RMS(shut)); drop < 6 {
			t.Errorf("the second half of sixteenth %g is only %.1f dB down", step, drop)
		}
	}
}
