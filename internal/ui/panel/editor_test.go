package panel

import (
	"slices"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/engine"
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
	for _, param := range patch.Params() {
		want := 1
		if param.PerLayer {
			want += len(b.status.Patch.Layers())
		}
		if got := slices.DeleteFunc(slices.Clone(b.m.editor.fields), func(f field) bool { return f.Key != param.Key }); len(got) != want {
			t.Errorf("%s is listed %d times, want %d", param.Key, len(got), want)
		}
	}
}

func TestStepsCrossEveryRangeAndComeBackByTheSameMarks(t *testing.T) {
	sine, _ := patch.Parse("sine.toml", nil)
	for _, param := range patch.Params() {
		if param.Kind != patch.KindNumber {
			continue
		}
		f := newField(param.Key)
		p, err := sine.With(f.key + "=" + formatNumber(f.Min))
		walk := func(direction int, end float64) (marks []float64) {
			for len(marks) < 3000 && err == nil {
				if marks = append(marks, f.number(p)); f.number(p) == end {
					return marks
				}
				value, _ := f.stepped(p, direction)
				p, err = sine.With(f.key + "=" + value)
			}
			t.Fatalf("%s never reached %g: %v", f.key, end, err)
			return nil
		}
		up, down := walk(1, f.Max), walk(-1, f.Min)
		if slices.Reverse(down); !slices.Equal(up, down) || len(up) < 9 {
			t.Errorf("%s goes up by %v and down by %v", f.key, up, down)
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
	if !b.status.Patch.Has("echo") || b.status.Patch.Number("echo.on") != 1 {
		t.Error("the echo did not come on")
	}
	b.press("n high enter left = layer.high.transpose=12 enter")
	b.expectValue("layer.high.level", "0.95")
	b.expectValue("layer.high.transpose", "12")
	b.expectValue("layer.main.level", "1")
}

func TestLearningGivesTheParameterToTheKnobThatMoves(t *testing.T) {
	b := newBench(t, "bell")
	b.m.Feed.Hear(engine.ControlChange(1, 20, 5)) // too early
	b.wait(0)
	b.press("m")
	b.m.Feed.Hear(engine.NoteOn(1, 60, 100))
	b.m.Feed.Hear(engine.ControlChange(1, ccBank, 0))
	b.m.Feed.Hear(engine.ControlChange(1, 74, 5))
	b.wait(0)
	b.expectValue("control.cc74.target", "index.max")
	b.expectValue("control.cc74.range", "[0, 20]")

	b.press("/ reverb.mix enter m enter wheel enter")
	b.expectValue("control.cc1.target", "reverb.mix")
	b.expect("replaces control.wheel")
	b.press("/ control.cc74.source enter backspace")
	if got := b.status.Patch.Controls(); !slices.Equal(got, []string{"cc1"}) {
		t.Errorf("the controls are %q", got)
	}
}

func TestEveryLiveParameterCanBeLearnt(t *testing.T) {
	b := newBench(t, "bell-pad")
	for _, name := range []string{"organ", "accordion"} {
		p := load(t, name)
		for _, key := range allKeys(p) {
			b.m.drafts = nil
			b.m.draft = b.m.draftOf(p)
			if f := newField(key); f.Smoothed && (name == "organ" || f.PerLayer) {
				if err := b.m.learn(f, "cc74"); err != nil {
					t.Errorf("%s of %s: %v", key, name, err)
				}
			}
		}
	}
}
