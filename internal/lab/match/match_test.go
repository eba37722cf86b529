package match

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/host/offline"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
)

const testRate = 48000

var (
	tones       = flag.Int("tones", 10, "how many random tones to match")
	toneSeconds = flag.Float64("seconds", 0.8, "how long each lasts")
)

func recording(rate int, seconds float64, sample func(seconds float64) float64) *wav.Sound {
	samples := make([]float32, int(seconds*float64(rate)))
	for n := range samples {
		samples[n] = float32(sample(float64(n) / float64(rate)))
	}
	return &wav.Sound{Rate: rate, Channels: [][]float32{samples}}
}

func mustMatch(t *testing.T, sound *wav.Sound, key, layers int) *Result {
	t.Helper()
	result, err := Match(t.Context(), sound, Options{Name: "test", Key: key, Layers: layers})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// replay plays the written patch as `render` would.
func replay(t *testing.T, r *Result, key int, holdSeconds, seconds float64) []float64 {
	t.Helper()
	p, err := patch.Parse("match.toml", r.TOML)
	if err != nil {
		t.Fatal(err)
	}
	take, err := offline.New(engine.Config{Rate: testRate, Patch: p}, offline.Chord([]int{key}, 100, int64(holdSeconds*testRate)), testRate)
	if err != nil {
		t.Fatal(err)
	}
	left := make([]float32, int(seconds*testRate))
	take.Fill(left, make([]float32, len(left)))
	return measure.Float64(left)
}

func pm(carrierHz, modulatorHz, index, seconds float64) float64 {
	return math.Sin(2*math.Pi*carrierHz*seconds + index*math.Sin(2*math.Pi*modulatorHz*seconds))
}

// randomTone is struck or blown, harmonic or not.
func randomTone(seed uint64, length float64) (about string, sound *wav.Sound, holdSeconds float64) {
	random := rand.New(rand.NewPCG(seed, 8))
	between := func(low, high float64) float64 { return low + (high-low)*random.Float64() }
	hz, carrier, modulator := keyHz(45+random.IntN(34)), 1.0, between(0.4, 4)
	if seed%2 == 0 {
		carrier, modulator = float64(1+random.IntN(5)), float64(1+random.IntN(4))
	}
	peak, rest := between(0.5, 8), between(0, 0.7)
	attack, ampTime, indexTime := between(0.002, 0.01), between(0.1, 0.6)*length, between(0.1, 0.8)*length
	holdSeconds = length
	amp := func(s float64) float64 { return min(s/attack, 1) * math.Exp(-s/ampTime) }
	index := func(s float64) float64 { return peak * (rest + (1-rest)*math.Exp(-s/indexTime)) }
	if seed/2%2 == 1 {
		attack, holdSeconds = between(0.02, 0.15), 0.8*length
		amp = func(s float64) float64 {
			return min(s/attack, 0.7+0.3*math.Exp((attack-s)/0.08)) * min((length-s)/(length-holdSeconds), 1)
		}
		index = func(s float64) float64 { return peak * (rest + (1-rest)*amp(s)) }
	}
	about = fmt.Sprintf("%.1f Hz, %g:%.4g, index %.1f", hz, carrier, modulator, peak)
	return about, recording(testRate, length, func(s float64) float64 { return 0.5 * amp(s) * pm(carrier*hz, modulator*hz, index(s), s) }), holdSeconds
}

func TestTwoOperatorTonesComeBack(t *testing.T) {
	var errors []float64
	missed := 0
	for seed := range uint64(*tones) {
		about, sound, holdSeconds := randomTone(seed, *toneSeconds)
		r := mustMatch(t, sound, AnyKey, 1)
		misfit := measure.SpectralError(sound.Mono(), replay(t, r, r.Key, holdSeconds, sound.Seconds()), testRate)
		t.Logf("seed %d, %s: error %.3f (reported %.3f); key %d, %s; %s", seed, about, misfit, r.Error, r.Key, r.Layers[0], r.Life)
		if errors = append(errors, misfit); misfit >= 0.15 {
			missed++
		}
	}
	t.Logf("median %.3f, worst %.3f", measure.Percentile(errors, 50), measure.Percentile(errors, 100))
	if missed > *tones/10 {
		t.Errorf("%d of %d have an error of 0.15 or more", missed, *tones)
	}
}

// blown is a note of 0.5 s with a release, from the levels of its harmonics.
func blown(hz, vibratoCents float64, levels ...float64) func(float64) float64 {
	return func(s float64) (sum float64) {
		const vibratoHz = 6
		cycles := hz * (s + vibratoCents*math.Ln2/1200*math.Sin(2*math.Pi*vibratoHz*s)/(2*math.Pi*vibratoHz))
		for i, level := range levels {
			sum += level * math.Sin(2*math.Pi*float64(i+1)*cycles+float64(i*i))
		}
		return 0.2 * sum * min(max(s, 0)/0.03, 1) * math.Exp(-max(s-0.5, 0)/0.025)
	}
}

func TestThePitchIsFound(t *testing.T) {
	for name, test := range map[string]struct {
		sample func(float64) float64
		hz     float64
	}{
		"a missing fundamental": {blown(146.83, 0, 0, 0, 1, 0.8, 0.6, 0.3), 146.83},
		"a weak one":            {blown(65.4, 0, 0.05, 1, 0.1, 0.8, 0.05, 0.3), 65.4},
		"vibrato":               {blown(445, 45, 1, 0.8, 0.5, 0.3), 445},
		"an FM bell":            {func(s float64) float64 { return math.Exp(-6*s) * pm(196, 274.4, 6*math.Exp(-3*s), s) }, 196},
		"a tubular bell": {func(s float64) (sum float64) {
			for _, ratio := range []float64{1.23, 2.01, 2.98, 4.13, 5.41} {
				sum += math.Exp(-6*s) * math.Sin(2*math.Pi*392*ratio*s)
			}
			return sum
		}, 392},
		"a glockenspiel": {func(s float64) (sum float64) {
			for _, partial := range [][2]float64{{1, 0.4}, {2.75, 0.2}, {5.3, 1}, {6.93, 0.2}, {8.58, 1}, {11.25, 0.3}} {
				sum += partial[1] * math.Exp(-6*s) * math.Sin(2*math.Pi*523.25*partial[0]*s)
			}
			return sum
		}, 523.25},
	} {
		r := mustMatch(t, recording(testRate, 0.7, test.sample), AnyKey, 1)
		if math.Abs(cents(r.PitchHz, test.hz)) > 15 || r.Key != nearestKey(test.hz) {
			t.Errorf("%s: got %.2f Hz, key %d; want %.2f Hz", name, r.PitchHz, r.Key, test.hz)
		}
		if name == "vibrato" && (math.Abs(r.model.vibrato.cents-45) > 5 || math.Abs(r.model.vibrato.hz-6) > 0.1) {
			t.Errorf("the vibrato is %+v", r.model.vibrato)
		}
	}
}

func TestAWindWhosePitchWandersGetsAHarmonicPatch(t *testing.T) {
	r := mustMatch(t, recording(testRate, 1.7, func(s float64) (sum float64) {
		// It drifts up by 30 cents, and its upper harmonics come in late, when it is sharp.
		cycles := 220 * (s + 0.006*s*(s-1.5))
		for i, level := range []float64{0.6 * (1.6 - s), 1, 0.5 * s * s, 0.5 * (1.6 - s), 0.3 * s * s} {
			sum += level * math.Sin(2*math.Pi*float64(i+1)*cycles)
		}
		return 0.2 * sum * min(s/0.03, 1) * math.Exp(-max(s-1.5, 0)/0.025)
	}), AnyKey, 1)
	if l := r.model.layers[0]; !l.harmonic || r.Key != 57 {
		t.Errorf("key %d: %s", r.Key, r.Layers[0])
	}
}

func TestABarThatBloomsDiesAwayByItself(t *testing.T) {
	r := mustMatch(t, recording(testRate, 1.5, func(s float64) float64 {
		return min(0.72+s/0.5, 1) * math.Exp(-5.5*max(s-0.14, 0)) * pm(130.8, 392.4, 0.3, s)
	}), AnyKey, 1)
	if left := measure.Peak(replay(t, r, r.Key, 4, 3)[2*testRate:]); left > 1e-4 {
		t.Errorf("it is %s, and at %.0f dB after 2 s", r.Life, measure.DB(left))
	}
}

func TestASustainedMatchHoldsAndPlaysInTuneOnOtherKeys(t *testing.T) {
	r := mustMatch(t, recording(testRate, 0.8, blown(220, 0, 1, 0.6, 0.3, 0.1)), AnyKey, 1)
	if math.Abs(r.HoldSeconds-0.5) > 0.02 || !bytes.Contains(r.TOML, []byte("key 57 (A3)")) || bytes.Count(r.TOML, []byte("\n")) > 25 {
		t.Errorf("released at %.3f s:\n%s", r.HoldSeconds, r.TOML)
	}
	played := replay(t, r, 64, 4, 5)
	early, late := played[testRate/5:testRate*2/5], played[3*testRate:4*testRate]
	if change := measure.DB(measure.RMS(late) / measure.RMS(early)); math.Abs(change) > 1 || measure.Peak(played[testRate*9/2:]) > 1e-4 {
		t.Errorf("the held note changes by %.1f dB, and ends at %g", change, measure.Peak(played[testRate*9/2:]))
	}
	if off := cents(measure.NewSpectrum(late, testRate).Strongest(300, 360).Hz, keyHz(64)); math.Abs(off) > 1 {
		t.Errorf("key 64 is %.1f cents off", off)
	}
}

func TestAGivenKeyOverridesAndStillReproducesTheRecording(t *testing.T) {
	sound := recording(testRate, 0.6, func(s float64) float64 { return math.Exp(-12*s) * pm(440, 880, 2, s) })
	r := mustMatch(t, sound, 60, 1)
	if misfit := measure.SpectralError(sound.Mono(), replay(t, r, 60, 1, 0.6), testRate); r.Key != 60 || misfit > 0.05 {
		t.Errorf("key %d, error %.3f", r.Key, misfit)
	}
}

func TestMoreLayersFitBetterAndTheSameInputGivesTheSamePatch(t *testing.T) {
	sound := recording(testRate, 0.65, blown(262, 0, 1, 0.1, 0.7, 0.05, 0.1, 0.6, 0.5, 0.1))
	one, two := mustMatch(t, sound, AnyKey, 1), mustMatch(t, sound, AnyKey, 2)
	if two.Error > 0.7*one.Error || len(two.Layers) != 2 {
		t.Errorf("one layer leaves %.3f, and %d leave %.3f", one.Error, len(two.Layers), two.Error)
	}
	if again := mustMatch(t, sound, AnyKey, 2); !bytes.Equal(again.TOML, two.TOML) {
		t.Errorf("first:\n%s\nthen:\n%s", two.TOML, again.TOML)
	}
}

func TestHowANoteWasRecordedMakesNoDifference(t *testing.T) {
	note := func(s float64) float64 {
		return min(max(s, 0)/0.005, 1) * math.Exp(-12*max(s, 0)) * pm(330, 660, 3*math.Exp(-4*max(s, 0)), s)
	}
	random := rand.New(rand.NewPCG(1, 1))
	opposed := recording(testRate, 0.6, note)
	opposed.Channels = append(opposed.Channels, recording(testRate, 0.6, func(s float64) float64 { return -note(s) }).Channels[0])
	want := recording(testRate, 0.6, note).Mono()
	for name, sound := range map[string]*wav.Sound{
		"after silence":       recording(testRate, 3, func(s float64) float64 { return note(s - 2.123) }),
		"after hiss":          recording(testRate, 1.5, func(s float64) float64 { return note(s-0.7) + 0.002*random.NormFloat64() }),
		"faint, at 96 kHz":    recording(96000, 0.6, func(s float64) float64 { return 3e-4 * note(s) }),
		"8 bits at 22.05 kHz": recording(22050, 0.7, func(s float64) float64 { return (math.Round(120*note(s-0.1)) + 3) / 128 }),
		"channels opposed":    opposed,
	} {
		r := mustMatch(t, sound, AnyKey, 1)
		misfit := measure.SpectralError(want, replay(t, r, r.Key, 1, 0.6), testRate)
		if r.Key != 64 || !strings.Contains(r.Layers[0], "carrier ratio 1, modulator ratio 2,") || misfit > 0.04 {
			t.Errorf("%s: key %d, %s, error %.3f", name, r.Key, r.Layers[0], misfit)
		}
	}
}

func TestWhatIsNotOneNoteIsRefusedWithTheCause(t *testing.T) {
	random, brown := rand.New(rand.NewPCG(2, 2)), 0.0
	chord := func(levels []float64, keys ...int) *wav.Sound {
		return recording(testRate, 0.7, func(s float64) (sum float64) {
			for _, key := range keys {
				sum += blown(keyHz(key), 0, levels...)(s)
			}
			return sum
		})
	}
	for want, sounds := range map[string][]*wav.Sound{
		"silent": {recording(testRate, 1, func(float64) float64 { return 0 }), recording(testRate, 1, func(float64) float64 { return 0.1 }), recording(testRate, 0, nil)},
		"noise": {
			recording(testRate, 2, func(float64) float64 { return random.NormFloat64() }),
			recording(testRate, 0.3, func(s float64) float64 { return math.Exp(-20*s) * random.NormFloat64() }),
			recording(testRate, 2, func(float64) float64 { brown = 0.99*brown + random.NormFloat64(); return brown }),
		},
		"chord (C4, E4, G4)": {chord([]float64{1}, 60, 64, 67), chord([]float64{1, 0.7, 0.5, 0.3}, 60, 64, 67)},
		"chord (A3, C4, E4)": {chord([]float64{0.4, 1, 0.5, 0.3}, 57, 60, 64)},
		"chord (C3, B3)":     {chord([]float64{1, 0.5, 0.3}, 48, 59)},
		"chord (G2, B3":      {chord([]float64{1, 0.5, 0.33, 0.25}, 43, 59, 62, 65)},
		"too short":          {recording(testRate, 0.01, blown(440, 0, 1))},
		"the limit is 30 s":  {recording(8000, 31, func(s float64) float64 { return math.Sin(2000 * s) })},
		"in a file of 120 s": {recording(8000, 121, func(float64) float64 { return 0 })},
	} {
		for i, sound := range sounds {
			if _, err := Match(t.Context(), sound, Options{Key: AnyKey}); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("sound %d: got %v; want %q", i, err, want)
			}
		}
	}
}

func TestAMatchCanBeInterrupted(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := Match(ctx, recording(testRate, 0.7, blown(220, 0, 1, 1)), Options{Key: AnyKey, Layers: 4, Progress: func(float64) { cancel() }})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
