package host

import (
	"math"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/host/daw"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

func newTurns(toml string) *turnTaker {
	return newTurnTaker(must(engine.New(engine.Config{Patch: parse(toml), Automated: daw.Targets()})), new(daw.Memory))
}

// turn returns the left channel.
func (t *turnTaker) turn(frames uint32, events ...daw.Event) []float32 {
	m := t.memory
	m.Frames, m.EventCount = frames, uint32(copy(m.Events[:], events))
	t.takeTurn()
	return slices.Clone(m.Left[:frames])
}

func message(frame uint32, status, data1, data2 byte) daw.Event {
	return daw.Event{Frame: frame, Data: [3]byte{status, data1, data2}}
}

func peak(samples []float32) float64 { return measure.Peak(measure.Float64(samples)) }

func TestADAWsNoteActsOnItsFrameAndIsPassedOn(t *testing.T) {
	turns := newTurns("")
	turns.turn(333)
	got := turns.turn(1000, message(100, 0x90, 69, 127))
	want := make([]float32, 1333)
	must(engine.New(engine.Config{})).Render(want, make([]float32, 1333), []engine.Event{engine.NoteOn(1, 69, 127).At(433)})
	if !slices.Equal(got, want[333:]) || peak(got) == 0 {
		t.Error("the samples are not the engine's own")
	}
	if heard := turns.heard.read(nil); !slices.Equal(heard, []heardMessage{{0x90, 69, 127}}) || turns.memory.Idle != 0 {
		t.Errorf("it heard %v, and Idle is %d", heard, turns.memory.Idle)
	}
}

func TestOnlyAMacrosMoveIsPassedOn(t *testing.T) {
	turns := newTurns("")
	for i := range daw.Parameters {
		turns.turn(1, daw.Event{Kind: daw.Automate, Data: [3]byte{byte(i)}, Value: 1})
	}
	var controllers []int
	p := Plugin{Heard: func(e engine.Event) { t.Errorf("it heard %v", e) }, MacroMoved: func(cc int) { controllers = append(controllers, cc) }}
	p.hear(turns.heard.read(nil))
	if !slices.Equal(controllers, []int{102, 103, 104, 105, 106, 107, 108, 109}) || daw.Parameters[daw.FirstMacro].Target != "macro1" {
		t.Errorf("the macros' controllers are %v", controllers)
	}
}

func TestTheTransportCutsNoNoteButAnActivationDoes(t *testing.T) {
	turns := newTurns("")
	turns.turn(1000, message(0, 0xB0, 64, 127), message(0, 0x90, 69, 127))
	if peak(turns.turn(1000, daw.Event{Kind: daw.Locate})[500:]) < 0.1 {
		t.Error("pressing play has cut off the note")
	}
	if peak(turns.turn(1000, daw.Event{Kind: daw.Reset})) != 0 || turns.memory.Idle != 1 {
		t.Error("the note has outlasted the activation")
	}
	turns.turn(4096, message(0, 0x90, 69, 127), message(1, 0x80, 69, 0))
	if peak(turns.turn(4096)) > 1e-3 {
		t.Error("the pedal has outlasted the activation")
	}
}

func TestAMoveAtTheSongsStartHasNoRamp(t *testing.T) {
	note := message(0, 0x90, 69, 127)
	loud := newTurns("").turn(300, note)
	soft := newTurns("").turn(300, daw.Event{Kind: daw.Automate, Value: -20}, daw.Event{Kind: daw.Locate}, note)
	if ratio := peak(soft) / peak(loud); math.Abs(ratio-0.1) > 1e-4 {
		t.Errorf("its first 5 ms are %g times as loud", ratio)
	}
}

func TestADAWCannotSendTheEnginesOwnMessages(t *testing.T) {
	turns := newTurns("")
	silence := engine.Act(engine.Silence)
	turns.turn(1000, message(0, 0x90, 69, 127), message(1, silence.Status, silence.Data1, 0))
	if peak(turns.turn(1000)) < 0.1 {
		t.Error("an undefined status has silenced the note")
	}
}

func TestAnEditActsWhileTheDAWAsksForNoSound(t *testing.T) {
	turns := newTurns("")
	turns.engine.Send(engine.SetTempo(90))
	turns.noteSent(true)
	if !turns.catchUp() || turns.catchUp() {
		t.Error("the edit was not news exactly once")
	}
	if status := turns.engine.Status(); status.Tempo != 90 || status.Frame != 0 || turns.editsActed.Load() != 1 {
		t.Errorf("the tempo is %g at frame %d, after %d edits", status.Tempo, status.Frame, turns.editsActed.Load())
	}
}

func TestATurnWithAnyCountsNeitherPanicsNorAllocates(t *testing.T) {
	turns := newTurns("[organ]\n[rotary]")
	m := turns.memory
	m.Watched, m.SkippedFrames, m.Frames, m.EventCount = 1, math.MaxUint32, math.MaxUint32, math.MaxUint32
	for i := range m.Events {
		m.Events[i] = daw.Event{Frame: uint32(i * i), Kind: daw.Kind(i % 7), Data: [3]byte{byte(i), byte(i / 3), byte(i / 5)}, Value: math.Inf(i%3 - 1)}
	}
	if allocations := testing.AllocsPerRun(1, turns.takeTurn); allocations != 0 {
		t.Errorf("a turn makes %g allocations", allocations)
	}
}
