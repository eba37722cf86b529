package engine_test

import (
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
)

// next renders some frames of events whose times count from now.
func next(e *engine.Engine, frames int, events ...engine.Event) []float32 {
	events = slices.Clone(events)
	for i := range events {
		events[i].Frame += e.Now()
	}
	left := make([]float32, frames)
	e.Render(left, make([]float32, frames), events)
	return left
}

func wantSameSound(t *testing.T, got, want []float32) {
	t.Helper()
	if !slices.Equal(got, want) || measure.Peak(measure.Float64(want)) < quiet {
		t.Error("the samples differ, or are silent")
	}
}

var phrase = []engine.Event{on(0, 60), on(0.05, 67), off(0.1, 60), off(0.15, 67)}

func TestEveryPassAfterARestartSoundsAsANewEngineWithTheSameSettings(t *testing.T) {
	for name, p := range map[string]*patch.Patch{"organ": factory(t, "organ"), "strings": factory(t, "strings"), "glide": sound(t, "glide=0.2")} {
		t.Run(name, func(t *testing.T) {
			config := engine.Config{Bank: []*patch.Patch{p}, Automated: automated}
			e := start(t, config).Engine
			e.Flush([]engine.Event{engine.ProgramChange(1, 0), cc(0, 7, 80), automate(0, "organ.bar1", 3), automate(0, "gain", -6)})
			config.Snapshot = new(engine.Snapshot)
			e.Snapshot(config.Snapshot)
			want := next(start(t, config).Engine, rate/2, phrase...)
			for _, frames := range []int{12345, 777} {
				next(e, frames, on(0, 50), on(0.01, 55))
				e.Restart()
				wantSameSound(t, next(e, rate/2, phrase...), want)
			}
		})
	}
}

// renderUntilIdle fails if the engine says that it is idle while it has sound to give.
func renderUntilIdle(t *testing.T, e *engine.Engine) (frames int) {
	t.Helper()
	for ; !e.Idle(); frames += 100 {
		if next(e, 100); frames > 60*rate {
			t.Fatal("it is never idle")
		}
	}
	if slices.ContainsFunc(next(e, 3*rate), func(x float32) bool { return x != 0 }) {
		t.Fatal("an idle engine has made a sound")
	}
	return frames + 3*rate
}

func TestSkippingSilenceIsAsRenderingIt(t *testing.T) {
	for _, p := range []*patch.Patch{factory(t, "organ"), sound(t, "echo.time=1", "echo.feedback=0.01", "chorus.mix=0.5", "lfo.phase=free", "lfo.pitch=50")} {
		rendered, skipped := start(t, engine.Config{Patch: p}).Engine, start(t, engine.Config{Patch: p}).Engine
		for _, e := range []*engine.Engine{rendered, skipped} {
			next(e, rate/4, phrase...)
			renderUntilIdle(t, e)
		}
		next(rendered, 12345)
		skipped.Skip(12345)
		wantSameSound(t, next(skipped, rate/4, phrase...), next(rendered, rate/4, phrase...))
	}
}

func TestSkipNeverSwallowsANote(t *testing.T) {
	want := next(start(t, engine.Config{}).Engine, 1000, on(0, 69))
	for _, hasActed := range []bool{false, true} {
		e := start(t, engine.Config{}).Engine
		e.Send(on(0, 69))
		if hasActed {
			e.Flush(nil)
		}
		e.Skip(4096)
		wantSameSound(t, next(e, 1000), want)
	}
}

func TestAHostsTransportAllocatesNothing(t *testing.T) {
	e := start(t, engine.Config{Patch: factory(t, "organ"), Automated: automated}).Engine
	events := []engine.Event{on(0, 60)}
	for _, target := range automated {
		events = append(events, automate(0, target, 1))
	}
	var left, right [64]float32
	allocations := testing.AllocsPerRun(10, func() {
		e.Flush(events)
		e.Render(left[:], right[:], nil)
		e.Restart()
		e.Skip(1000)
	})
	under(t, "the allocations", allocations, 0.5)
}
