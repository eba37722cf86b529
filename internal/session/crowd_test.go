package session

import (
	"fmt"
	"sync"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/engine"
)

// The race detector has most of the say in this test.
func TestViewsMIDIAndTheWatcherAtOnceLeaveAllUndoableAndNothingHeld(t *testing.T) {
	r := newRig(t, "piano-over-bass")
	setup, bass := r.setup().ID, r.named("bass").ID
	layer, err := r.AddLayer(bass, "")
	must(t, err)
	var crowd sync.WaitGroup
	for _, act := range []func(step int) error{
		func(step int) error { return r.Drag(bass, "a", fmt.Sprint("modulator.feedback=", float64(step)/100)) },
		func(step int) error { return r.DragZones(setup, "b", ZoneSetting{"bass", "gain", fmt.Sprint(-step)}) },
		func(step int) error { return r.SetMaster(fmt.Sprint("a4=", 430+step)) },
		func(step int) error {
			_ = r.MuteLayer(bass, layer, step%2 == 0) // the layer may have been undone
			_ = r.travelLatest(direction(step % 2))   // and there may be nothing to redo
			return nil
		},
		func(step int) error {
			keyboard := r.NewKeyboard()
			defer keyboard.Close()
			keyboard.Control(1, 64, 127)
			keyboard.Bend(1, 100*step)
			return nil
		},
		func(step int) error {
			r.receive(engine.ControlChange(2, 1, step), time.Now())
			r.checkFiles(step)
			r.recallState()
			if step%4 == 0 {
				r.restartEngine()
			}
			return nil
		},
	} {
		crowd.Go(func() {
			for step := range 8 {
				if err := act(step); err != nil {
					t.Error(err)
				}
			}
		})
	}
	crowd.Wait()
	r.settle()
	for r.State().CanUndo {
		must(t, r.UndoLatest())
	}
	r.settle()
	if wheels := r.State().Status.Wheels; r.setup().Edited || wheels.Sustain != 0 || wheels.Bend != 0 {
		t.Errorf("the wheels stand at %+v, and after every undo the setup is:\n%s\n%s", wheels, r.setup().File.TOML(), r.named("bass").Patch.TOML())
	}
}
