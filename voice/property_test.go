package voice_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice"
)

// randomValue favours the ends of a range, and numbers close to nothing.
func randomValue(random *rand.Rand, param patch.Param) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	_, name, _ := strings.Cut(param.Key, ".")
	switch {
	case name == "phase":
		return pick("free", "90", "-360")
	case param.Kind == patch.KindChoice:
		return pick(param.Choices...)
	case param.Kind == patch.KindSwitch:
		return pick("true", "false")
	case param.Kind == patch.KindInteger:
		return fmt.Sprint(math.Round(param.Min + random.Float64()*(param.Max-param.Min)))
	case param.Kind == patch.KindNumber:
		share := math.Pow(random.Float64(), 4)
		return pick(fmt.Sprint(param.Min), fmt.Sprint(param.Max), "1e-300", "1e-9", fmt.Sprint(param.Min+share*(param.Max-param.Min)))
	case name == "points":
		return pick("[[0,1]]", "[[0,0],[0,1],[0,0],[0.001,1]]", "[[0.01,1e-300],[0.02,1],[0.02,0]]", "[[0,1],[0.001,0],[3600,1]]")
	case name == "loop":
		return pick("[1,2]", "[1,4]", "[2,3]")
	case name == "harmonics":
		return pick("[1e-300]", "[100,-100,0,100]", "["+strings.Repeat("1,", 32)+"]")
	default:
		return pick("888888888", "000000000", "[0,127]")
	}
}

// randomPatch keeps whichever of some random settings leave a valid patch.
func randomPatch(t *testing.T, random *rand.Rand) *patch.Patch {
	t.Helper()
	p, err := patch.Parse("random.toml", nil)
	if err != nil {
		t.Fatal(err)
	}
	params := patch.Params()
	for range 5 + random.IntN(100) {
		param := params[random.IntN(len(params))]
		settings := []string{param.Key + "=" + randomValue(random, param)}
		switch kind := random.IntN(6); {
		case kind == 0 && param.Smoothed:
			control := fmt.Sprint("control.c", random.IntN(8))
			settings = []string{control + ".source=" + []string{"1", "bend", "velocity", "key", "random"}[random.IntN(5)], control + ".target=" + param.Key}
		case kind == 1 && param.PerLayer:
			settings[0] = fmt.Sprint("layer.l", random.IntN(3), ".", settings[0])
		case !param.PerLayer && random.IntN(16) > 0:
			continue // or nearly every patch would be an organ
		}
		if next, err := p.With(settings...); err == nil {
			p = next
		}
	}
	return p
}

// This listens at the bus, because the engine's limiter would turn what is not
// finite into silence. The effects have their own test at their extremes.
func TestAnyValidPatchRendersFiniteSoundAndFadesOut(t *testing.T) {
	const seeds = 600
	audible := 0
	for seed := range uint64(seeds) {
		random := rand.New(rand.NewPCG(seed, 0))
		first, edited := randomPatch(t, random), randomPatch(t, random)
		rate := []float64{8000, 44100, 48000, 384000}[random.IntN(4)]
		pool, err := voice.NewPool(rate, 4, seed)
		if err != nil {
			t.Fatal(err)
		}
		bus, program, next := pool.NewBus(), voice.Compile(first, rate), voice.Compile(edited, rate)
		for _, hz := range []float64{1e-3, 8.2, 440, 12544, 1e9} {
			pool.Start(&voice.Note{
				Program: program, Bus: bus, Key: random.IntN(128), Velocity: 1 + random.IntN(127), Hz: hz, Detached: true,
				Expression: voice.Expression{Gain: 1, Brightness: 1}, Controllers: new(voice.Controllers),
			})
		}
		var peak float64
		for _, act := range []func(*voice.Voice){
			func(*voice.Voice) {},
			func(v *voice.Voice) { v.Move(1, 1) },
			func(v *voice.Voice) { v.Express(voice.Expression{Gain: 1, Brightness: 2, Pan: 1, Semitones: 190}) },
			func(v *voice.Voice) { v.Move(voice.Bend, 0) },
			func(v *voice.Voice) { v.Express(voice.Expression{Gain: 1, Brightness: 1, Semitones: -12}) },
			func(v *voice.Voice) { v.Slide(127, 1e9, 0) },
			func(v *voice.Voice) { v.Edit(next) },
			func(v *voice.Voice) { v.Damp(0.3) },
			(*voice.Voice).Release, (*voice.Voice).Fade,
		} {
			for _, v := range pool.Active() {
				act(v)
			}
			var left, right [voice.MaxFrames]float32
			for range 1 + int(0.008*rate)/len(left) {
				pool.Render(len(left))
				bus.Drain(left[:], right[:])
				peak = max(peak, measure.Peak(measure.Float64(left[:])), measure.Peak(measure.Float64(right[:])))
			}
		}
		if math.IsInf(peak, 0) || len(pool.Active()) > 0 {
			t.Fatalf("seed %d peaks at %g and leaves %d voices:\n%s\nedited to:\n%s", seed, peak, len(pool.Active()), first.TOML(), edited.TOML())
		}
		if peak > 1e-3 {
			audible++
		}
	}
	if audible < seeds/2 {
		t.Errorf("only %d of the patches made a sound", audible)
	}
}
