package session

import (
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
)

// newFaders plays a setup whose second zone has a fader and a pan knob, in the first entry of a set list.
func newFaders(t *testing.T, secondSound string) *rig {
	newHome(t)
	write(t, "duo.toml", "[zone.bell]\npatch = 'bell'\n[zone.pad] # soft\npatch = '"+secondSound+"'\ngain = -3\n")
	write(t, "night.toml", "[entry.a]\nsound = './duo.toml'\ngain = -6\n[entry.b]\nsound = 'flute'\n")
	write(t, "board.toml", "[control.level]\nsource = 20\ntarget = 'zone.2.gain'\n[control.pan]\nsource = 21\ntarget = 'zone.2.pan'\n"+
		"[control.song]\nsource = 22\ntarget = 'backing.gain'\nrange = [-20, 0]\n")
	return startRig(t, performance.Request{SetList: "night.toml", Controller: "board.toml"})
}

// expectPad checks what is shown, and whether the engine has a fader's value in place of the file's.
func (r *rig) expectPad(gainDB float64, edited, moved bool) {
	r.t.Helper()
	setup, isMoved := r.setup(), slices.ContainsFunc(r.State().Status.Moves, isFaderMove)
	if got := setup.File.Zones[1].GainDB; got != gainDB || setup.Edited != edited || isMoved != moved {
		r.t.Fatalf("the level is %g, edited is %v and moved is %v", got, setup.Edited, isMoved)
	}
}

func TestAZonesFaderIsShownUndoneTakenBackAndSaved(t *testing.T) {
	for _, sound := range []string{"strings", "piano-over-bass"} {
		r := newFaders(t, sound)
		r.play(knob(20, 64))
		r.expectPad(-11.9, true, true)
		r.do(r.UndoLatest())
		r.expectPad(-3, false, false)
		r.play(knob(20, 127))
		r.do(r.DragZones(r.setup().ID, "", ZoneSetting{"pad", "gain", "-3"})) // as the file has it
		r.expectPad(-3, false, false)
		r.play(knob(20, 0))
		r.expectPad(-60, true, true)
		r.do(r.UndoLatest())
		r.expectPad(-3, false, false)
		r.play(knob(20, 64), knob(21, 0))
		saved := read(t, r.saveSetup("duo"))
		r.expectPad(-11.9, false, false)
		if !strings.Contains(saved, "gain = -11.9") || !strings.Contains(saved, "pan = -1") || !strings.Contains(saved, "# soft") {
			t.Errorf("the file is\n%s", saved)
		}
	}
}

func TestAFadersLevelEndsWithItsEntryAndIsOneUndoAway(t *testing.T) {
	r := newFaders(t, "strings")
	r.play(knob(20, 64))
	r.play(engine.ChooseEntry(1))
	r.play(engine.ChooseEntry(0))
	r.expectPad(-3, false, false)
	r.do(r.UndoLatest())
	r.expectPad(-11.9, true, false)
}

func TestAFaderStandsInForTheGainInItsSetupsOwnFile(t *testing.T) {
	r := newFaders(t, "piano-over-bass")
	for i, z := range r.performance.Config().Zones[1:4] {
		if own, number := z.GainDB-z.Strip.TrimDB, min(i+1, 2); z.Strip.Number != number || own != float64(-3*(number-1)) {
			t.Errorf("zone %d has %g dB and %+v", i, z.GainDB, z.Strip)
		}
	}
}

func TestTheBackingLevelFollowsItsFaderAndWorksIt(t *testing.T) {
	r := newFaders(t, "strings")
	r.play(knob(22, 0))
	if got := r.BackingLevel(); got != -20 {
		t.Errorf("the fader gives %g dB", got)
	}
	r.SetBackingLevel(-5)
	r.settle()
	if got, fader := r.BackingLevel(), r.Settings().BackingFaderDB; got != -5 || fader != -5 {
		t.Errorf("the level is %g dB, of which the fader has %g", got, fader)
	}
}
