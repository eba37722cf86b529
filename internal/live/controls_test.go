package live

import (
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/engine"
)

func cc(controller, value int) engine.Event { return engine.ControlChange(1, controller, value) }

func from(source uint16, event engine.Event) engine.Event {
	event.Source = source
	return event
}

func TestANewEngineIsToldWhatTheOldOneKnew(t *testing.T) {
	type events = []engine.Event
	program := engine.ProgramChange(1, 5)
	for name, test := range map[string]struct{ played, want events }{
		"the last move of each control, and no notes": {
			events{cc(7, 1), engine.NoteOn(1, 60, 90), engine.PitchBend(2, 99), cc(7, 2), cc(123, 0)},
			events{engine.PitchBend(2, 99), cc(7, 2)},
		},
		"a program with the bank that it was chosen from": {
			events{cc(0, 1), program, cc(0, 2)},
			events{cc(0, 1), program, cc(0, 2)},
		},
		"each RPN with its own value": {
			events{cc(100, 0), cc(6, 12), cc(100, 1), cc(6, 70), cc(99, 3), cc(6, 5)},
			events{cc(100, 0), cc(6, 12), cc(100, 1), cc(100, 1), cc(6, 70), cc(99, 3)},
		},
		"no pedal of an unplugged keyboard": {
			events{from(16, cc(64, 127)), from(17, cc(64, 127)), from(17, cc(7, 9)), engine.Release(17)},
			events{from(16, cc(64, 127)), from(17, cc(7, 9))},
		},
		"each of a Hammond's drawbars": {
			events{cc(80, 8), cc(80, 9*3+5), cc(80, 4)},
			events{cc(80, 9*3+5), cc(80, 4)},
		},
		"every change of the rotor's speed": {
			events{engine.ToggleRotor(), cc(1, 0), engine.ToggleRotor()},
			events{engine.ToggleRotor(), cc(1, 0), engine.ToggleRotor()},
		},
		"nothing from before a reset": {events{cc(7, 1), {Status: statusReset}}, nil},
	} {
		var c controls
		for _, event := range test.played {
			c.record(event)
		}
		if got := c.replay(); !slices.Equal(got, test.want) {
			t.Errorf("%s:\n got %v\nwant %v", name, got, test.want)
		}
	}
}

func TestASongResumesInPlaceWithItsSettings(t *testing.T) {
	song := []engine.Event{cc(7, 50).At(10), engine.NoteOn(1, 60, 90).At(20), engine.NoteOn(1, 62, 90).At(130)}
	want := []engine.Event{cc(7, 50), engine.NoteOn(1, 62, 90).At(30)}
	if got := resume(song, 100); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTwoTogglesOfTheRotorCountHoweverFarApart(t *testing.T) {
	var c controls
	for range 2 {
		c.record(engine.ToggleRotor())
		for range 1<<16 - 1 {
			c.record(cc(7, 1))
		}
	}
	if got := c.replay(); len(got) != 3 {
		t.Errorf("got %v, want both toggles and the volume", got)
	}
}

func TestWhatSpringsBackIsLetGoAndTheRestIsKept(t *testing.T) {
	var c controls
	for _, event := range []engine.Event{cc(64, 127), engine.PitchBend(1, 99), {Status: statusPressure, Data1: 9}, cc(7, 9)} {
		c.record(event)
	}
	c.letGo()
	if got := c.replay(); !slices.Equal(got, []engine.Event{cc(7, 9)}) {
		t.Errorf("got %v, want only the volume", got)
	}
}
