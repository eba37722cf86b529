package voice_test

import (
	"math"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
	"github.com/sideband-synth/sideband/voice"
)

const testRate = 48000

// A rig is a pool with one bus and one channel's controllers.
type rig struct {
	*voice.Pool
	bus         *voice.Bus
	controllers voice.Controllers
}

func newRig(t *testing.T) *rig {
	t.Helper()
	pool, err := voice.NewPool(testRate, 8, 1)
	if err != nil {
		t.Fatal(err)
	}
	return &rig{Pool: pool, bus: pool.NewBus()}
}

func (r *rig) play(program *voice.Program, key int) *voice.Voice {
	return r.Start(&voice.Note{
		Program: program, Bus: r.bus, Key: key, Velocity: 90, Hz: 440 * math.Exp2(float64(key-69)/12), Detached: true,
		Expression: voice.Expression{Gain: 1, Brightness: 1}, Controllers: &r.controllers,
	})
}

// listen renders so many blocks, and returns their left and right samples in turn.
func (r *rig) listen(blocks int) []float32 {
	var sound []float32
	var left, right [voice.MaxFrames]float32
	for range blocks {
		r.Render(voice.MaxFrames)
		r.bus.Drain(left[:], right[:])
		for i := range left {
			sound = append(sound, left[i], right[i])
		}
	}
	return sound
}

// phrase plays some keys on a fresh pool with the usual sources moved, holds them, and lets them go.
func (r *rig) phrase(program *voice.Program, keys ...int) []float32 {
	r.Reset()
	r.bus.Clear()
	r.controllers = voice.Controllers{}
	r.controllers.Move(1, 0.7)
	r.controllers.Move(voice.Aftertouch, 0.4)
	for _, key := range keys {
		r.play(program, key)
	}
	sound := r.listen(3)
	for _, v := range r.Active() {
		v.Move(1, 0.3)
	}
	sound = append(sound, r.listen(1)...)
	for _, v := range r.Active() {
		v.Release()
	}
	return append(sound, r.listen(2)...)
}

func peak(sound []float32) float32 { return max(slices.Max(sound), -slices.Min(sound)) }

func with(t *testing.T, p *patch.Patch, settings ...string) *patch.Patch {
	t.Helper()
	edited, err := p.With(settings...)
	if err != nil {
		t.Fatal(err)
	}
	return edited
}

func newPatch(t *testing.T, settings ...string) *patch.Patch {
	t.Helper()
	sine, err := patch.Parse("test.toml", nil)
	if err != nil {
		t.Fatal(err)
	}
	return with(t, sine, settings...)
}

func factory(t *testing.T, name string) *patch.Patch {
	t.Helper()
	p, err := patches.Load(name)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func compile(p *patch.Patch) *voice.Program { return voice.Compile(p, testRate) }

func lookup(t *testing.T, p *patch.Patch, key string) voice.Parameter {
	t.Helper()
	parameter, ok := voice.Lookup(p, key)
	if !ok {
		t.Fatalf("%s has no parameter %s", p.Name(), key)
	}
	return parameter
}
