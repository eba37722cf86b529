//go:build linux

package plugintest

import (
	"fmt"
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

func TestAnExportEqualsRenderAtAnyRateAndBlockSize(t *testing.T) {
	t.Parallel()
	for _, rate := range []int{44100, 48000, 96000} {
		for name, sizes := range map[string][]int{
			"256":      {256},
			"5000":     {5000},
			"changing": {1, 64, 4097, 3, 480, 1, 1, largestSize, 31, 1024},
		} {
			t.Run(fmt.Sprintf("%d Hz in blocks of %s", rate, name), func(t *testing.T) {
				t.Parallel()
				user := Home(t)
				tr := idleTrack(t, user)
				tr.Activate(rate, slices.Max(sizes))
				run := exportRun(second, shortPhrase())
				run.Sizes = sizes
				wantSameSamples(t, withoutLatency(tr.Play(run)), user.Render(t, rate, second, shortPhrase()))
			})
		}
	}
}

func TestAnExportInBlocksOfOneFrameEqualsRender(t *testing.T) {
	t.Parallel()
	const frames = 12000
	user, events := Home(t), shortPhrase()[:4]
	tr := idleTrack(t, user)
	tr.Activate(second, 1)
	run := exportRun(frames, events)
	run.Sizes = []int{1}
	wantSameSamples(t, withoutLatency(tr.Play(run)), user.Render(t, second, frames, events))
}

func TestNotesAfterASilenceEqualRender(t *testing.T) {
	t.Parallel()
	user := Home(t)
	events := slices.Concat(
		delayed(second, shortPhrase()),
		[]engine.Event{engine.ControlChange(1, midi.CCWheel, 127).At(4 * second)}, // the rotors gather speed unheard
		delayed(6*second+77, shortPhrase()),
		delayed(9*second, chooseProgram(0, electricPiano)),
		delayed(10*second+5, shortPhrase()),
	)
	want := user.Render(t, second, 11*second, events)
	if peak := want.Cut(5*second, 6*second).Peak(); peak != 0 {
		t.Fatalf("the gap is not silent: its peak is %g", peak)
	}
	wantSameSamples(t, activeTrack(t, user).export(11*second, events), want)
}

func TestEachPassFromTheTopEqualsRender(t *testing.T) {
	t.Parallel()
	user := Home(t)
	tr, want := activeTrack(t, user), user.Render(t, second, 3*second, shortPhrase())
	tr.export(second+123, shortPhrase())
	t.Run("when the transport starts", func(t *testing.T) {
		tr.rewind()
		wantSameSamples(t, tr.export(3*second, shortPhrase()), want)
	})
	t.Run("when it jumps back", func(t *testing.T) {
		tr.Transport(true, midi.DefaultTempo, 0)
		wantSameSamples(t, tr.export(3*second, shortPhrase()), want)
	})
	t.Run("when the plugin is activated again", func(t *testing.T) {
		tr.Deactivate()
		tr.Activate(second, largestSize)
		wantSameSamples(t, tr.export(3*second, shortPhrase()), want)
	})
}

// heavyPatch is slower than real time with a hundred notes.
func heavyPatch() string {
	text := "level = 0.02\nindex.max = 3\nmodulator.feedback = 0.5\nunison.count = 8\nfilter.poles = 4\n"
	for layer := range 8 {
		text += fmt.Sprintf("[layer.l%d]\ncarrier.detune = %d\n", layer, 3*layer)
	}
	return text
}

func TestAnExportSlowerThanRealTimeShedsNoVoice(t *testing.T) {
	const rate, frames = 96000, 40000
	user := Home(t)
	user.WritePatch(t, "heavy", heavyPatch())
	events := chooseProgram(userBank, 0)
	for note := range 160 {
		events = append(events, engine.NoteOn(1, 20+note%80, 100).At(int64(20*note)))
	}
	want := user.Render(t, rate, frames, events)
	for name, prepare := range map[string]func(track){
		"newly active": func(track) {},
		"announced, after live playing": func(tr track) {
			tr.RealTime()
			tr.Play(liveRun(rate / 2))
			tr.BeginExport()
			tr.Transport(true, midi.DefaultTempo, 0)
		},
	} {
		t.Run(name, func(t *testing.T) {
			tr := idleTrack(t, user)
			tr.Activate(rate, liveBlock)
			prepare(tr)
			result := tr.Play(exportRun(frames, events))
			t.Logf("the export ended %v behind real time", result.Blocks[len(result.Blocks)-1].Late)
			wantSameSamples(t, withoutLatency(result), want)
		})
	}
}

func TestALiveHostIsNotTakenForAnExportAfterOneOrAfterALoad(t *testing.T) {
	for name, interrupt := range map[string]func(track){
		"an export": func(tr track) { tr.BeginExport(); tr.export(second, nil); tr.EndExport() },
		"a load":    func(tr track) { tr.Restore(tr.Save()) },
	} {
		t.Run(name, func(t *testing.T) {
			tr := activeTrack(t, Home(t))
			tr.Play(liveRun(second))
			interrupt(tr)
			audio := tr.child(audioProcess)
			sendSignal(t, audio, syscall.SIGSTOP)
			// An export would wait for a new audio process, and have its sound.
			if first := tr.Play(liveRun(liveBlock, engine.NoteOn(1, 57, 100))).Blocks[0]; first.Silent == 0 {
				t.Errorf("with the audio process stopped, the next block is %+v", first)
			}
			_ = syscall.Kill(int(audio), syscall.SIGCONT) // the plugin may have replaced it
		})
	}
}

func TestAnExportWaitsForAnAudioProcessThatIsHeldUp(t *testing.T) {
	t.Parallel()
	const frames = 30 * second
	user, events := Home(t), shortPhrase()[:3]
	tr := activeTrack(t, user)
	audio := tr.child(audioProcess)
	run := exportRun(frames, events)
	run.Sizes = []int{64}
	tr.Begin(run)
	tr.Reach(second / 2)
	sendSignal(t, audio, syscall.SIGSTOP)
	time.Sleep(300 * time.Millisecond)
	if tr.Progress() == run.Frames {
		t.Error("the export has ended while the audio process was stopped")
	}
	sendSignal(t, audio, syscall.SIGCONT)
	wantSameSamples(t, withoutLatency(tr.Finish()), user.Render(t, second, frames, events))
}

func TestTheHostIsToldTheLatency(t *testing.T) {
	t.Parallel()
	tr := idleTrack(t, Home(t))
	for _, rate := range []int{44100, 96000} {
		tr.Activate(rate, usualBlock)
		if frames := tr.Latency(); frames != engine.Latency {
			t.Errorf("at %d Hz the latency is %d frames, want %d", rate, frames, engine.Latency)
		}
		tr.Deactivate()
	}
}

// Not every host activates a plugin again before it exports.
func TestAnExportStraightAfterLivePlayingEqualsRender(t *testing.T) {
	user := Home(t)
	want := user.Render(t, second, 2*second, shortPhrase())
	tr := activeTrack(t, user)
	tr.Play(liveRun(3*second/2, shortPhrase()...))
	tr.Transport(true, midi.DefaultTempo, 0)
	run := exportRun(2*second, shortPhrase())
	run.Sizes = []int{liveBlock}
	wantSameSamples(t, withoutLatency(tr.Play(run)), want)
}

func TestNoNoteHangsOverAResetOrIntoTheNextActivation(t *testing.T) {
	t.Parallel()
	user := Home(t)
	tr := activeTrack(t, user)
	for _, interrupt := range []func(){tr.Reset, func() { tr.Deactivate(); tr.Activate(second, largestSize) }} {
		tr.export(second/4, []engine.Event{engine.ControlChange(1, midi.CCSustain, 127), engine.PitchBend(1, 4000), engine.NoteOn(1, 72, 100)})
		interrupt()
		wantSameSamples(t, tr.export(second, shortPhrase()), user.Render(t, second, second, shortPhrase()))
	}
}
