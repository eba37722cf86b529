package session

import (
	"errors"
	"os"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/performance"
)

const korg = "organ.drawbar_map=korg"

// drawbar pulls a drawbar, counted from 1, of the manual on a channel.
func drawbar(channel, bar, level int) engine.Event {
	return engine.ControlChange(channel, 69+bar, level*127/8)
}

// indexKnob gives index.max to CC 20, with a whole number at each position.
var indexKnob = []string{"control.knob.source=20", "control.knob.target=index.max", "control.knob.range=[0, 127]"}

func TestDrawbarsFromAControllerAreShownMarkedAndSaved(t *testing.T) {
	r := newRig(t, "organ-console", korg)
	r.play(drawbar(1, 9, 5), drawbar(2, 1, 7))
	r.expect(true, "organ.drawbars=888400005", "organ.lower=708600000")
	expectValues(t, r.save("mine"), "organ.drawbars=888400005", "organ.lower=708600000", "name=mine")
	r.expect(false, "organ.drawbars=888400005", "organ.lower=708600000")

	r.play(drawbar(2, 1, 2))
	r.expect(true, "organ.lower=208600000")
	r.play(drawbar(2, 1, 7))
	r.expect(false)
}

func TestALearnedKnobIsShownMarkedAndSaved(t *testing.T) {
	r := newRig(t, "bell")
	r.play(knob(21, 5)) // too early
	must(t, r.view.StartLearning(r.id(), "index.max"))
	r.play(engine.NoteOn(1, 60, 100), knob(midi.CCBank, 0), knob(74, 5))
	r.awaitNotice("cc74 now moves index.max from 0 to 20")
	r.save("mine")
	r.expect(false)

	r.play(knob(74, 127))
	r.expect(true, "index.max=20")
	expectValues(t, r.save("mine"), "index.max=20", "control.cc74.target=index.max")
	r.expect(false, "index.max=20")
}

func TestLearningStartsFromTheValueHeardAndKeepsIt(t *testing.T) {
	r := newRig(t, "bell", indexKnob...)
	r.play(knob(20, 40))
	r.do(r.view.Learn(r.id(), "index.max", "21"))
	r.expect(true, "control.cc21.range=[0, 80]", "index.max=40")
	r.awaitNotice("It replaces control.knob.")
}

func TestLearningHearsOnlyTheChannelThatPlays(t *testing.T) {
	newHome(t)
	r := startRig(t, performance.Request{Patch: "bell", Master: performance.Master{Channel: 3}})
	must(t, r.view.StartLearning(r.id(), "level"))
	r.play(engine.ControlChange(1, 20, 5), engine.ControlChange(3, 21, 5))
	r.awaitNotice("cc21 now moves level")
}

func TestAKnobBackAtTheSavedValueClearsTheMark(t *testing.T) {
	newHome(t)
	writeUserPatch(t, "plain", "")
	r := startRig(t, performance.Request{Patch: "plain", Settings: indexKnob})
	r.play(knob(20, 9))
	r.expect(true, "index.max=9")
	r.play(knob(20, 0)) // the default, which the file does not spell out
	r.expect(false, "index.max=0")
	if err := r.Undo(r.id()); !errors.Is(err, ErrNothingToUndo) {
		t.Errorf("undo gave %v", err)
	}

	r.do(r.Set(r.id(), "index.max=3"))
	r.play(knob(20, 0))
	r.expect(false, "index.max=0")
}

func TestTheRotorAndPressureAreShownAndSavedButAreNoEdit(t *testing.T) {
	r := newRig(t, "organ", "control.push.source=aftertouch", "control.push.target=level", "control.push.range=[0, 0.5]")
	r.play(engine.ToggleRotor(), engine.Event{Status: midi.Pressure, Data1: 127})
	r.expect(false, "rotary.speed=fast", "level=0.5")
	expectValues(t, r.save("mine"), "rotary.speed=fast", "level=0.5")
	r.expect(false, "rotary.speed=fast")
	r.play(engine.ToggleRotor())
	r.expect(false, "rotary.speed=slow")
}

func TestASongsKnobIsNoEditAndThePlayersIs(t *testing.T) {
	newHome(t)
	r := startRig(t, performance.Request{Bank: performance.GeneralMIDI, Settings: indexKnob})
	r.host.Send(knob(20, 33), time.Now()) // with a song's source
	r.settle()
	r.expect(false, "index.max=33")
	r.play(knob(20, 33))
	r.expect(true, "index.max=33")
}

func TestTheModWheelIsHeardButLeavesNothingInAPatch(t *testing.T) {
	r := newRig(t, "electric-piano")
	r.play(knob(midi.CCWheel, 127))
	r.expect(false, "lfo.amp=0.7")
	r.choose("bell")
	r.play(knob(midi.CCWheel, 0))
	r.choose("electric-piano")
	r.expect(false, "lfo.amp=0")
}

func TestAProgramStaysTheFactorysWhenItsPatchIsSavedAsThePlayers(t *testing.T) {
	r := newRig(t, "bell")
	r.play(programOf(1, "bell"))
	r.do(r.Set(r.id(), "level=0.123"))
	r.save("mine")
	r.expect(false, "name=mine", "level=0.123")
	r.play(programOf(1, "bell"))
	r.expect(false, "name=Bell")
	r.choose("mine")
	r.expect(false, "level=0.123")
}

func TestAKnobOnAMIDIInputIsAnEdit(t *testing.T) {
	newHome(t)
	must(t, os.WriteFile("keys.raw", []byte{midi.Control, 20, 33}, 0o600))
	r := startRig(t, performance.Request{Patch: "bell", Settings: indexKnob}, "./keys.raw")
	r.await("the mark", func() bool { return r.zone().Edited })
	r.expect(true, "index.max=33")
}

func TestAnEditTakesBackOnlyTheKeysThatItTouches(t *testing.T) {
	r := newRig(t, "organ", korg)
	r.play(drawbar(1, 4, 6), drawbar(1, 5, 3), engine.ToggleRotor())
	r.do(r.Set(r.id(), "organ.bar4=0")) // which the patch has already
	r.expect(true, "organ.drawbars=888030000", "rotary.speed=fast")
	r.do(r.Step(r.id(), "rotary.speed", -1))
	r.expect(true, "organ.drawbars=888030000", "rotary.speed=slow")
	r.do(r.Set(r.id(), "organ.drawbars=888000000"))
	r.expect(false, "organ.drawbars=888000000")
	r.play(drawbar(1, 4, 2))
	r.expect(true, "organ.drawbars=888200000")
}

func TestAStepStartsFromTheValueHeardAndUndoRetracesIt(t *testing.T) {
	r := newRig(t, "organ", korg)
	r.play(drawbar(1, 4, 6))
	for range 2 {
		must(t, r.Step(r.id(), "organ.bar4", 1))
	}
	r.settle()
	r.expect(true, "organ.drawbars=888800000")
	r.do(r.Undo(r.id()))
	r.expect(true, "organ.drawbars=888600000")
	r.do(r.Undo(r.id()))
	r.expect(false, "organ.drawbars=888000000")
}

func TestUndoFirstTakesBackWhatControllersHaveMoved(t *testing.T) {
	r := newRig(t, "organ-console", korg)
	r.play(drawbar(1, 9, 5), drawbar(2, 1, 7), engine.ToggleRotor())
	r.do(r.Set(r.id(), "organ.click=1"))
	r.do(r.Undo(r.id()))
	r.expect(true, "organ.drawbars=888400000", "organ.lower=008600000", "organ.click=1", "rotary.speed=fast")
	r.do(r.Undo(r.id()))
	r.expect(false, "organ.click=0.5")
}

func TestDrawbarsThatAProgramChangeOrAResetWipesOutAreOneUndoAway(t *testing.T) {
	for _, wipe := range []engine.Event{engine.ProgramChange(1, 0), {Status: midi.SystemReset}} {
		r := newRig(t, "organ")
		r.do(r.Set(r.id(), korg))
		r.play(drawbar(1, 4, 6))
		r.play(wipe)
		r.awaitNotice("undo on that patch brings it back")
		r.expect(true, "organ.drawbars=888000000")
		r.do(r.Undo(r.id()))
		r.expect(true, "organ.drawbars=888600000", korg)
	}
}

func TestAReloadLeavesTheKnobsOneUndoAway(t *testing.T) {
	newHome(t)
	writeUserPatch(t, "mine", "index.max = 1")
	r := startRig(t, performance.Request{Patch: "mine", Settings: indexKnob})
	plainLines := r.Subscribe(0)
	r.play(knob(20, 9))
	writeUserPatch(t, "mine", "index.max = 1\nlevel = 0.5")
	r.awaitNotice("undo on that patch brings them back")
	r.expect(false, "index.max=1", "level=0.5", "control.knob.source=cc20")
	r.do(r.Undo(r.id()))
	r.expect(true, "index.max=9", "level=1", "name=mine")
	if first := <-plainLines.Notices(); first != "Reloaded "+r.zone().Origin.Path+"." {
		t.Errorf("a view that cannot undo was told %q", first)
	}
}
