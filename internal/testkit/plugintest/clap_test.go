//go:build linux

package plugintest

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/testkit/plugintest/claphost"
)

const (
	second      = 48000 // in frames, at the rate of most tests
	usualBlock  = 256
	largestSize = 8192
)

// Banks and programs, from docs/bank.md.
const (
	userBank, setupBank               = 1, 3
	organJazz, electricPiano, bellOne = 1, 8, 31
	pianoOverBass                     = 1
)

// The host is compiled once, by the first test that needs it.
var (
	hostFolder string
	buildHost  = sync.OnceValues(func() (program string, err error) {
		if hostFolder, err = os.MkdirTemp("", "claphost"); err != nil {
			return "", err
		}
		return claphost.BuildHost(hostFolder)
	})
)

func TestMain(m *testing.M) {
	m.Run()
	if err := os.RemoveAll(hostFolder); err != nil {
		fmt.Fprintln(os.Stderr, err)
	}
}

// A track is our own host with the plugin in it, in one test.
type track struct {
	*claphost.Host
	t *testing.T
}

// emptyTrack has loaded nothing yet.
func emptyTrack(t *testing.T, user User) track {
	t.Helper()
	Folder(t)
	program, err := buildHost()
	if err != nil {
		t.Fatal(err)
	}
	host := claphost.Start(t, program, t.TempDir(), user.Env)
	t.Cleanup(func() {
		children := host.Process().Descendants()
		host.Kill()
		awaitEnd(t, children)
		if said := host.Messages(); t.Failed() && said != "" {
			t.Logf("the host's messages:\n%s", said)
		}
	})
	return track{host, t}
}

// idleTrack has an instance of the plugin, which is not active.
func idleTrack(t *testing.T, user User) track {
	t.Helper()
	tr := emptyTrack(t, user)
	tr.Load(filepath.Join(Folder(t), "Sideband.clap"))
	tr.Create()
	return tr
}

// activeTrack is ready to play at 48 kHz.
func activeTrack(t *testing.T, user User) track {
	t.Helper()
	tr := idleTrack(t, user)
	tr.Activate(second, largestSize)
	return tr
}

// exportRun is an export whose sound has some frames once the latency is taken off.
func exportRun(frames int, events []engine.Event, moves ...claphost.Move) claphost.Run {
	return claphost.Run{Frames: frames + engine.Latency, Sizes: []int{usualBlock}, Events: events, Moves: moves}
}

func withoutLatency(result claphost.Result) Sound {
	sound := Sound(result.Sound)
	return sound.Cut(engine.Latency, sound.Frames())
}

// export plays as fast as it can.
func (tr track) export(frames int, events []engine.Event, moves ...claphost.Move) Sound {
	tr.t.Helper()
	return withoutLatency(tr.Play(exportRun(frames, events, moves...)))
}

// rewind stops the transport, lets the sound die away, and starts again from the top.
func (tr track) rewind() {
	tr.t.Helper()
	tr.Transport(false, midi.DefaultTempo, 0)
	tr.export(3*second, nil)
	tr.Transport(true, midi.DefaultTempo, 0)
}

// move sets the parameter that has a symbol.
func (tr track) move(frame int, symbol string, value float64) claphost.Move {
	tr.t.Helper()
	parameters := tr.Parameters()
	i := slices.IndexFunc(parameters, func(p claphost.Parameter) bool { return p.Symbol == symbol })
	if i < 0 {
		tr.t.Fatalf("no parameter has the symbol %s", symbol)
	}
	return claphost.Move{Frame: frame, ID: parameters[i].ID, Value: value}
}

// chooseProgram does so on channel 1, at frame 0.
func chooseProgram(bank, program int) []engine.Event {
	return []engine.Event{engine.ControlChange(1, midi.CCBank, bank), engine.ProgramChange(1, program)}
}

// shortPhrase has overlapping notes on frames that no block size divides, and ends within 30,000 frames.
func shortPhrase() []engine.Event {
	return []engine.Event{
		engine.NoteOn(1, 48, 100).At(1002), engine.NoteOn(1, 64, 80).At(5006), engine.NoteOn(1, 67, 120).At(5008),
		engine.PitchBend(1, 3000).At(9994), engine.NoteOff(1, 64).At(14222), engine.PitchBend(1, 0).At(17002),
		engine.NoteOff(1, 48).At(23998), engine.NoteOff(1, 67).At(29002),
	}
}

// delayed returns events that come some frames later.
func delayed(frames int, events []engine.Event) (later []engine.Event) {
	for _, e := range events {
		later = append(later, e.At(e.Frame+int64(frames)))
	}
	return later
}

// leftOf returns the left channel between two times in seconds, for measuring.
func leftOf(sound Sound, start, end float64) []float64 {
	return measure.Float64(sound[0][int(start*second):int(end*second)])
}

func wantSameSamples(t *testing.T, got, want Sound) {
	t.Helper()
	db := DifferenceDB(got, want)
	if math.IsInf(db, -1) {
		return
	}
	first := 0
	for first < min(got.Frames(), want.Frames()) && got[0][first] == want[0][first] && got[1][first] == want[1][first] {
		first++
	}
	t.Errorf("the sound differs by %.1f dB, from frame %d of %d; its peak is %.3g, want %.3g", db, first, want.Frames(), got.Peak(), want.Peak())
}

// wantOtherSound guards a comparison: without what the test is about, the sound must be another.
func wantOtherSound(t *testing.T, without, with Sound) {
	t.Helper()
	if db := DifferenceDB(without, with); db < -30 {
		t.Errorf("what is being tested changes the sound by only %.1f dB", db)
	}
}
