package patches_test

import (
	"math"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
)

const (
	sampleRate = 48000
	middleC    = 60
)

// factoryPatch loads a patch, and changes it as --set would.
func factoryPatch(t *testing.T, name string, settings ...string) *patch.Patch {
	t.Helper()
	p, err := patches.Load(name)
	if err == nil && len(settings) > 0 {
		p, err = p.With(settings...)
	}
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// forEachPatch runs a parallel subtest for each name.
func forEachPatch(t *testing.T, names []string, test func(t *testing.T, name string)) {
	t.Helper()
	if len(names) == 0 {
		t.Fatal("there are no patches to test")
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, name)
		})
	}
}

// inCategories returns the names of the patches in any of the categories.
func inCategories(t *testing.T, categories ...string) []string {
	t.Helper()
	return slices.DeleteFunc(patches.Names(), func(name string) bool {
		return !slices.Contains(categories, factoryPatch(t, name).Text("category"))
	})
}

// A performer plays one patch on channel 1, with the volume at full.
type performer struct{ *engine.Engine }

func newPerformer(t *testing.T, config engine.Config) performer {
	t.Helper()
	config.Rate, config.Voices = sampleRate, 4
	e, err := engine.New(config)
	if err != nil {
		t.Fatal(err)
	}
	const volume = 7
	p := performer{e}
	p.play(0.1, engine.ControlChange(1, volume, 127))
	return p
}

// play acts on the events at once, and returns the sound that follows.
func (p performer) play(seconds float64, events ...engine.Event) stereo {
	frames := int(seconds * sampleRate)
	left, right := make([]float32, frames), make([]float32, frames)
	p.Render(left, right, events)
	return stereo{measure.Float64(left), measure.Float64(right)}
}

// holdKey returns a note's first seconds, with some controllers moved as it starts.
func holdKey(t *testing.T, p *patch.Patch, key, velocity int, seconds float64, moves ...engine.Event) stereo {
	t.Helper()
	player := newPerformer(t, engine.Config{Patch: p})
	return player.play(seconds, append(moves, engine.NoteOn(1, key, velocity))...)
}

type stereo struct{ left, right []float64 }

func (s stereo) peakDB() float64 {
	return measure.DB(max(measure.Peak(s.left), measure.Peak(s.right)))
}

// between returns a stretch of the left channel, timed in seconds from the events.
func (s stereo) between(from, to float64) []float64 {
	return s.left[engine.Latency+int(from*sampleRate) : engine.Latency+int(to*sampleRate)]
}

func (s stereo) loudness() float64 { return measure.Loudness(s.left, s.right) }

func biquadFiltered(x []float64, b0, b1, b2, a1, a2 float64) []float64 {
	y := make([]float64, len(x))
	var s1, s2 float64
	for i, in := range x {
		y[i] = b0*in + s1
		s1, s2 = b1*in-a1*y[i]+s2, b2*in-a2*y[i]
	}
	return y
}

// rmsHz measures brightness: the root mean square frequency, weighted by power.
func rmsHz(x []float64) float64 {
	slope := make([]float64, len(x)-1)
	for i := range slope {
		slope[i] = x[i+1] - x[i]
	}
	return math.Asin(measure.RMS(slope)/measure.RMS(x)/2) * sampleRate / math.Pi
}

// differenceDB is the level of a - b against that of a.
func differenceDB(a, b []float64) float64 {
	difference := make([]float64, len(a))
	for i := range a {
		difference[i] = a[i] - b[i]
	}
	return measure.DB(measure.RMS(difference) / measure.RMS(a))
}

func temperedHz(key int) float64 { return 440 * math.Exp2(float64(key-69)/12) }
