package panel

import (
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/patch"
)

func TestArrowsChangeWhatMattersFirstAndUndoTakesItBack(t *testing.T) {
	b := newBench(t, "organ")
	b.press("down down down right right right")
	b.expectValue("organ.drawbars", "888300000")
	b.wait(time.Second)
	b.press("left")
	b.expect("* edited", "0 to 8")
	b.press("ctrl+z")
	b.expectValue("organ.drawbars", "888300000")
	b.press("ctrl+z q")
	b.expectValue("organ.drawbars", "888000000")
	if !b.hasQuit {
		t.Error("it asked about edits that were undone")
	}

	b = newBench(t, "bell")
	b.press("right down right")
	b.expectValue("index.max", "11")
	b.expectValue("modulator.ratio", "1.5")
}

func TestEveryParameterIsListedForThePatchItsLayersAndItsControls(t *testing.T) {
	b := newBench(t, "accordion")
	b.press("end shift+right")
	var listed []session.Field
	for _, r := range b.m.editor.rows {
		if r.within != nil && r.heading == nil {
			listed = append(listed, r.field)
		}
	}
	for _, param := range patch.Params() {
		want := 1
		if param.PerLayer {
			want += len(b.playing().Patch.Layers())
		}
		if got := slices.DeleteFunc(slices.Clone(listed), func(f session.Field) bool { return f.Param.Key != param.Key }); len(got) != want {
			t.Errorf("%s is listed %d times, want %d", param.Key, len(got), want)
		}
	}
}

func TestTypedValuesAreCheckedAndCanBeCorrected(t *testing.T) {
	b := newBench(t, "bell")
	b.press("enter 2000 enter")
	b.expect("between 0 and 1000", "index.max: 2000")
	b.press("backspace enter")
	b.expectValue("index.max", "200")
	b.press("backspace")
	b.expectValue("index.max", "0")
	b.press("/ modulator.wave enter left")
	b.expectValue("modulator.wave", "noise")
	b.press("/ echo.on enter right")
	if !b.playing().Patch.Has("echo") || b.playing().Patch.Number("echo.on") != 1 {
		t.Error("the echo did not come on")
	}
	b.press("n high enter left = layer.high.transpose=12 enter")
	b.expectValue("layer.high.level", "0.95")
	b.expectValue("layer.high.transpose", "12")
	b.expectValue("layer.main.level", "1")
}

func TestLearningGivesTheParameterToTheKnobThatMoves(t *testing.T) {
	b := newBench(t, "bell")
	b.session.Send(engine.ControlChange(1, 20, 5)) // too early
	b.wait(0)
	b.press("m")
	b.session.Send(engine.NoteOn(1, 60, 100))
	b.session.Send(engine.ControlChange(1, midi.CCBank, 0))
	b.session.Send(engine.ControlChange(1, 74, 5))
	b.see("cc74 now moves index.max")
	b.expectValue("control.cc74.target", "index.max")
	b.expectValue("control.cc74.range", "[0, 20]")

	b.press("/ reverb.mix enter m enter wheel enter")
	b.expectValue("control.cc1.target", "reverb.mix")
	b.expect("replaces control.wheel")
	b.press("/ control.cc74.source enter backspace")
	if got := b.playing().Patch.Controls(); !slices.Equal(got, []string{"cc1"}) {
		t.Errorf("the controls are %q", got)
	}
}

func TestAKnobTeachesNothingOnceLearningIsCancelled(t *testing.T) {
	for _, keys := range []string{"m esc", "m enter", "m ctrl+c"} {
		b := newBench(t, "bell")
		b.press("right " + keys)
		if b.m.News.Learning() {
			t.Errorf("after %q it still waits for a knob", keys)
		}
	}
}

func TestEveryLiveParameterCanBeLearnt(t *testing.T) {
	for _, name := range []string{"organ", "accordion"} {
		b := newBench(t, name)
		for _, f := range fieldsOf(sectionsOf(b.m.zone.Patch)...) {
			if key := f.Key; f.Smoothed && (name == "organ" || f.PerLayer) {
				if err := errors.Join(b.m.News.Learn(b.m.zone.ID, key, "cc74"), b.session.Undo(b.m.zone.ID)); err != nil {
					t.Errorf("%s of %s: %v", key, name, err)
				}
			}
		}
	}
}
