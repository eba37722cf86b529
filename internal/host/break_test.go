//go:build unix && cgo

package host

import (
	"errors"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/testkit/jacktest"
)

func TestAnotherOutputGoesOnWithTheEditsAndKnobsOrFallsBack(t *testing.T) {
	var gap atomic.Value
	p := solo(parse("[control.pan]\nsource = 21\ntarget = 'pan'\nrange = [0, -0.5]"))
	s := newStage(t, Config{Performance: p, Gap: func(_ float64, cause string) {
		if strings.Contains(cause, "changed") {
			gap.Store(cause)
		}
	}})
	s.Update(edited(p, homeID, "carrier.ratio=2"))
	send(s.Host, cc(21, 127))
	s.expectA4At(880)

	if err := s.SetOutput(audioout.Config{Device: "jack", Outputs: [2]int{3, 4}}); err != nil {
		t.Fatal(err)
	}
	s.expectA4At(880)
	if status := s.Status(); status.Output.Outputs != [2]int{3, 4} || moved(status, "pan", 0) != -0.5 || gap.Load() == nil {
		t.Errorf("the outputs are %v, the moves %v and the gap %v", status.Output.Outputs, status.Moves, gap.Load())
	}

	err := s.SetOutput(audioout.Config{Device: "jack", Outputs: [2]int{7, 8}})
	if _, refused := errors.AsType[*DeviceError](err); !refused || !strings.Contains(err.Error(), "no output 7") {
		t.Errorf("the refusal is %v", err)
	}
	s.expectA4At(880)
	if outputs := s.Status().Output.Outputs; outputs != [2]int{3, 4} {
		t.Errorf("it fell back to the outputs %v", outputs)
	}
}

func TestAJACKServerIsResizedOnceAndOnlyWhenThatIsAsked(t *testing.T) {
	s := newStage(t, Config{Performance: solo(parse(""))})
	expectBuffer := func(frames int) {
		t.Helper()
		s.expectA4At(440)
		if got := s.Status().Output.BufferFrames; got != frames {
			t.Fatalf("the buffer is %d frames, not %d", got, frames)
		}
	}
	if err := s.SetOutput(audioout.Config{Device: "jack", BufferFrames: 2048, ResizeServer: true}); err != nil {
		t.Fatal(err)
	}
	expectBuffer(2048)
	s.loseServer()
	s.regainServer(48000)
	expectBuffer(jacktest.PeriodFrames)
}

func TestAHostThatWaitsTakesOtherSettingsForItsDevice(t *testing.T) {
	p := solo(parse(""))
	s := newStage(t, Config{Performance: p, Wait: true})
	if err := s.SetOutput(audioout.Config{Device: "JACK:elsewhere"}); err == nil {
		t.Error("a device that is not there was taken")
	}
	if err := s.SetOutput(audioout.Config{Device: "jack", Outputs: [2]int{2, 2}}); err != nil {
		t.Fatal(err)
	}
	p.Master.Channel = 2
	s.Update(p)
	s.Restart()
	s.regainServer(48000)
	send(s.Host, engine.NoteOn(1, 60, 100), engine.NoteOn(2, 62, 100))
	if status := await(t, s.Host, "the note", func(s Status) bool { return s.Keys[62] }); status.Keys[60] || status.Output.Outputs != [2]int{2, 2} {
		t.Errorf("the other channel is heard: %t; the outputs are %v", status.Keys[60], status.Output.Outputs)
	}
}
