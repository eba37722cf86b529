package match

import (
	"bytes"
	"flag"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/resample"
	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

var pianoSeed = flag.Uint64("piano", 1, "the seed of the piano whose keys are tried")

// A mode is a sine that dies away with a time constant.
type mode struct{ hz, level, seconds float64 }

// struck is the sum of some modes, damped after holdSeconds. It is at the working rate, which saves resampling it.
func struck(modes []mode, holdSeconds, seconds float64) *wav.Sound {
	sum := make([]float64, int(seconds*rate))
	for i, m := range modes {
		z, turn := cmplx.Rect(m.level, float64(i*i)), cmplx.Exp(complex(-1/m.seconds, 2*math.Pi*m.hz)/rate)
		for n := range sum {
			sum[n], z = sum[n]+imag(z), z*turn
		}
	}
	return recording(rate, seconds, func(s float64) float64 {
		return 0.1 * sum[int(math.Round(s*rate))] * min(s/0.002, 1) * math.Exp(-max(s-holdSeconds, 0)/0.04)
	})
}

// inRoom puts a quarter of a second ahead of a sound, and adds rumble and hum some decibels under its peak.
func inRoom(sound *wav.Sound, db float64, random *rand.Rand) *wav.Sound {
	samples := append(make([]float64, sound.Rate/4), sound.Mono()...)
	level, rumble := measure.Peak(samples)*measure.FromDB(db), 0.0
	return recording(sound.Rate, float64(len(samples)-1)/float64(sound.Rate), func(s float64) float64 {
		rumble = 0.98*rumble + 0.15*random.NormFloat64()
		return samples[int(math.Round(s*float64(sound.Rate)))] + level*(rumble+0.7*math.Sin(2*math.Pi*60*s)+0.4*math.Sin(2*math.Pi*120*s))
	})
}

// pianoKey has stiff strings in stretched tuning, two to a key, which beat. The bass lacks its fundamental
// and has phantom partials. The treble has a short tone under a louder thump.
func pianoKey(key int, random *rand.Rand) (modes []mode) {
	height := float64(key-21) / 87
	side := 2*height - 1
	firstHz := keyHz(key) * math.Exp2(40*side*side*side/1200)
	stiffness := (0.5 + random.Float64()) * (5e-4*math.Exp(-6*height) + 1.2e-2*math.Exp(6.5*(height-1)))
	partialHz := func(n float64) float64 { return n * firstHz * math.Sqrt((1+stiffness*n*n)/(1+stiffness)) }
	for n := 1.0; n <= 30 && partialHz(n) < bandHz; n++ {
		hz := partialHz(n)
		hammer := (0.1 + math.Abs(math.Sin(math.Pi*n/8))) / math.Pow(n, 1+2*height*height)
		level, seconds := hammer*(0.4+random.Float64())/(1+math.Pow(90/hz, 4)), 3/(1+hz/150+hz*hz/(900*900))
		modes = append(modes, mode{hz, level, seconds}, mode{hz * (1 + 0.0015*random.Float64()), level / 2, 2 * seconds})
		if key < 40 && n > 5 && n < 12 {
			modes = append(modes, mode{hz + partialHz(n+1), level / 5, seconds / 2})
		}
	}
	loudness := modes[0].level * 4 * math.Pow(height, 5)
	modes = append(modes, mode{70 + 150*random.Float64(), loudness, 0.05})
	for range 30 {
		modes = append(modes, mode{60 * math.Pow(25, random.Float64()), loudness * random.Float64() / 6, 0.01 + 0.03*random.Float64()})
	}
	return modes
}

func mustFindNote(t *testing.T, sound *wav.Sound) *note {
	t.Helper()
	n, err := findNote(sound)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func TestEveryKeyOfAPianoIsFoundShortOrLong(t *testing.T) {
	random := rand.New(rand.NewPCG(*pianoSeed, 3))
	for key := 21; key <= 108; key++ {
		for _, holdSeconds := range []float64{0.12, 1} {
			sound := struck(pianoKey(key, random), holdSeconds, holdSeconds+0.25)
			if key%2 == 0 {
				sound = inRoom(sound, -48, random)
			}
			m, peaks, err := analyse(mustFindNote(t, sound), AnyKey)
			if err != nil {
				t.Errorf("key %d, held for %g s: %v", key, holdSeconds, err)
			} else if hz, chord := m.pitch(peaks, false), m.chord(peaks); m.keyFor(hz) != key || chord != "" {
				t.Errorf("key %d, held for %g s: heard %.1f Hz, or the chord %q", key, holdSeconds, hz, chord)
			}
		}
	}
}

// offKey is how many cents from a key the strongest partial near one of its harmonics lies.
func offKey(played []float64, key int, harmonic float64) float64 {
	hz := harmonic * keyHz(key)
	return cents(measure.NewSpectrum(played, testRate).Strongest(0.9*hz, 1.1*hz).Hz, hz)
}

func TestThePianosEndsGiveAPatchInTune(t *testing.T) {
	for key, harmonic := range map[int]float64{24: 3, 105: 1} {
		r := mustMatch(t, struck(pianoKey(key, rand.New(rand.NewPCG(4, 4))), 0.6, 0.8), AnyKey, 1)
		played := replay(t, r, 60, 1, 0.4)
		if top := measure.NewSpectrum(played, testRate); key > 100 && top.Power(200, 300) < 0.9*top.Power(0, testRate/2) {
			t.Errorf("key %d is nearly a sine, but got %s", key, r.Layers[0])
		}
		// The test's piano is tuned up to 40 cents from equal temperament.
		if off := offKey(played, 60, harmonic); r.Key != key || math.Abs(off) > 45 || !r.model.layers[0].harmonic {
			t.Errorf("key %d: got key %d, and middle C is %.0f cents off; %s", key, r.Key, off, r.Layers[0])
		}
	}
}

func TestAChordOfStringsIsStillRefused(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for _, keys := range [][]int{{36, 40, 43}, {40, 47, 52, 56, 59, 64}, {48, 55, 64}, {43, 47, 50, 53}, {84, 88, 91}} {
		var modes []mode
		for _, key := range keys {
			modes = append(modes, pianoKey(key, random)...)
		}
		if m, peaks, err := analyse(mustFindNote(t, struck(modes, 0.5, 0.6)), AnyKey); err != nil || m.chord(peaks) == "" {
			t.Errorf("keys %v: heard %.1f Hz (%v)", keys, m.fundamentalHz, err)
		}
	}
}

func TestALowBarIsNotTakenForTheThumpOfItsOvertone(t *testing.T) {
	r := mustMatch(t, struck([]mode{{131, 1, 0.12}, {515, 0.9, 0.08}}, 1, 0.7), AnyKey, 1)
	if r.Key != 48 {
		t.Errorf("got key %d", r.Key)
	}
}

// plucked is a string whose body makes its harmonics uneven, and whose treble dies first.
func plucked(hz, seconds float64) (modes []mode) {
	for i, level := range []float64{0.5, 1, 0.15, 0.7, 0.05, 0.5, 0.6, 0.08, 0.35, 0.04, 0.25, 0.1} {
		n := float64(i + 1)
		modes = append(modes, mode{n * hz, level, seconds / (1 + n*n/25)})
	}
	return modes
}

func TestAPluckFitsAndPlaysAlikeOnOtherKeys(t *testing.T) {
	sound := struck(plucked(keyHz(50), 0.6), 0.7, 0.9)
	r := mustMatch(t, inRoom(sound, -50, rand.New(rand.NewPCG(6, 6))), AnyKey, 1)
	played := replay(t, r, r.Key, 0.7, 0.9)
	misfit := measure.SpectralError(measure.Float64(resample.New(rate, testRate).Convert(sound.Channels[0])), played, testRate)
	if r.Key != 50 || misfit > 0.1 || math.Abs(misfit-r.Error) > 0.03 {
		t.Errorf("key %d, error %.3f, reported as %.3f:\n%s", r.Key, misfit, r.Error, r.TOML)
	}
	// Velocity 100 is 4 dB under a full level of -12 dB, and the default volume 4 dB more.
	if peak := measure.DB(measure.Peak(played)); math.Abs(peak+20) > 5 {
		t.Errorf("it peaks at %.1f dB", peak)
	}
	fourthOverSecond := func(played []float64, key int) float64 {
		s := measure.NewSpectrum(played[testRate/10:testRate/2], testRate)
		level := func(harmonic float64) float64 { return s.Power((harmonic-0.3)*keyHz(key), (harmonic+0.3)*keyHz(key)) }
		return measure.PowerDB(level(4) / level(2))
	}
	for _, key := range []int{33, 74, 96} {
		other := replay(t, r, key, 0.7, 0.9)
		louder, brighter := measure.DB(measure.RMS(other)/measure.RMS(played)), fourthOverSecond(other, key)-fourthOverSecond(played, 50)
		if off := offKey(other[:testRate/2], key, 2); math.Abs(off) > 2 || math.Abs(louder) > 1.2 || math.Abs(brighter) > 1 {
			t.Errorf("key %d is %.1f cents off, %.1f dB louder and %.1f dB brighter", key, off, louder, brighter)
		}
	}
}

func TestAPluckThatStartsSharpGetsAPitchEnvelope(t *testing.T) {
	const sharpCents, settleSeconds = 45, 0.1
	modes := plucked(keyHz(64), 0.8)
	r := mustMatch(t, recording(rate, 0.9, func(s float64) (sum float64) {
		ahead := sharpCents * math.Ln2 / 1200 * settleSeconds * (1 - math.Exp(-s/settleSeconds))
		for _, m := range modes {
			sum += 0.1 * m.level * math.Exp(-s/m.seconds) * math.Sin(2*math.Pi*m.hz*(s+ahead))
		}
		return sum
	}), AnyKey, 1)
	played := replay(t, r, 64, 1, 0.9)
	early, late := offKey(played[:testRate/20], 64, 2), offKey(played[testRate/2:], 64, 2)
	if r.Error > 0.15 || math.Abs(early-35) > 8 || math.Abs(late) > 2 || !bytes.Contains(r.TOML, []byte("[pitch]")) {
		t.Errorf("error %.3f; it starts %.0f cents sharp and ends %.0f:\n%s", r.Error, early, late, r.TOML)
	}
}

func TestAStringThatRingsLongIsNotTakenForAHeldNote(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for name, sound := range map[string]*wav.Sound{
		"a slow decay":          struck(plucked(82.4, 12), 3, 2.5),
		"a quick, then a level": struck(append(plucked(196, 0.15), mode{196, 0.2, 30}), 3, 2.5),
		"one that ends in hum":  inRoom(struck(plucked(330, 0.1), 3, 2.5), -36, random),
	} {
		if l := findLife(mustFindNote(t, sound)); l.sustained || l.dbPerSecond >= 0 {
			t.Errorf("%s: it is %s, and falls %.1f dB a second", name, l, -l.dbPerSecond)
		}
	}
}

func TestRumbleHidesNeitherTheStartOfAPluckNorItsDecay(t *testing.T) {
	const leadSeconds = 0.5
	pluck := append(make([]float64, leadSeconds*rate), struck(plucked(keyHz(55), 0.25), 2, 1).Mono()...)
	r := mustMatch(t, recording(rate, 1.5, func(s float64) float64 {
		return pluck[int(math.Round(s*rate))] + 0.03*math.Sin(2*math.Pi*7*s+1) + 0.02*math.Sin(2*math.Pi*16*s)
	}), AnyKey, 1)
	if r.Key != 55 || math.Abs(r.OnsetSeconds-leadSeconds) > 0.005 || r.model.life.sustained {
		t.Errorf("key %d, from %.3f s, %s", r.Key, r.OnsetSeconds, r.Life)
	}
	if r.ErrorOverRumble > 0.15 || r.Error < 0.3 {
		t.Errorf("the error is %.3f, and %.3f over the rumble", r.Error, r.ErrorOverRumble)
	}
}

func TestAChordThatAWaveCouldPlayIsRefused(t *testing.T) {
	// An inverted major triad in just tuning is harmonics 5, 6 and 8 of a note that nobody hears.
	var modes []mode
	for _, harmonic := range []float64{5, 6, 8, 10, 12, 16} {
		modes = append(modes, mode{66 * harmonic, 5 / harmonic, 0.2})
	}
	if _, err := Match(t.Context(), struck(modes, 0.4, 0.45), Options{Key: AnyKey}); err == nil || !strings.Contains(err.Error(), "chord") {
		t.Errorf("got %v", err)
	}
}
