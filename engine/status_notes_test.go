package engine_test

import (
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/patch"
)

func TestTheStatusKeepsEachZonesLatestNote(t *testing.T) {
	const rate = 48000
	e, err := engine.New(engine.Config{Rate: rate, Zones: []engine.Zone{
		{ID: 1, Patch: new(patch.Patch), Home: true, Keys: [2]int{0, 59}, Transpose: 12},
		{ID: 2, Patch: new(patch.Patch), Home: true, Keys: [2]int{60, 127}},
	}})
	if err != nil {
		t.Fatal(err)
	}
	left, right := make([]float32, rate/4), make([]float32, rate/4)
	e.Render(left, right, []engine.Event{engine.NoteOn(1, 57, 40), engine.NoteOn(1, 60, 70)})
	e.Render(left, right, []engine.Event{engine.NoteOff(1, 57), engine.NoteOn(1, 81, 90)})
	notes := e.Status().Notes
	if n := notes[0]; n.Zone != 2 || n.Key != 81 || n.Velocity != 90 || !n.Sounding || n.Seconds != 0.25 || n.HeldSeconds != 0.25 {
		t.Errorf("the held note is %+v", n)
	}
	if n := notes[1]; n.Zone != 1 || n.Key != 69 || n.Hz != 440 || n.Sounding || notes[2].Velocity != 0 {
		t.Errorf("the note that has ended is %+v, and the next %+v", n, notes[2])
	}
}
