package panel

import (
	"fmt"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

func savedProfile(t *testing.T) stagefile.Profile {
	t.Helper()
	profile, err := performance.ReadProfile("my-controller")
	if err != nil {
		t.Fatal(err)
	}
	return profile.File
}

func TestLearningGoesToTheProfileOnlyWhenAsked(t *testing.T) {
	b := newBench(t, "bell")
	b.press("m tab")
	b.expect("in every sound", "tab for this patch")
	b.session.Send(engine.ControlChange(1, 74, 5))
	b.see("Saved")
	if controls := savedProfile(t).Controls; len(controls) != 1 || controls[0].Target != "index.max" || b.playing().Edited {
		t.Errorf("the profile has %+v:\n%s", controls, b.screen())
	}
	b.press("m tab tab enter 75 enter")
	b.expectValue("control.cc75.target", "index.max")
	b.press("5 end")
	b.expect("my-controller", "index.max                cc74, 0 to 20")
}

func TestEveryActionLearnsASwitchAndHasItsHelp(t *testing.T) {
	b := newBench(t, "bell")
	b.press("5 down")
	for i, action := range engine.Actions() {
		if profileHelp[string(action)] == "" {
			t.Errorf("%s has no help", action)
		}
		b.press(fmt.Sprint("enter enter ", 20+i, " enter down"))
		if got := savedProfile(t).Controls[i]; got.Target != string(action) || got.Source != fmt.Sprint("cc", 20+i) {
			t.Errorf("for %s the profile has %+v", action, got)
		}
	}
	b.press("home down backspace")
	if slices.ContainsFunc(savedProfile(t).Controls, func(c stagefile.Control) bool { return c.Source == "cc20" }) {
		t.Errorf("it has not forgotten:\n%s", b.screen())
	}
}

func TestALearnedFootswitchStepsTheSetList(t *testing.T) {
	b := newGigBench(t, friday)
	b.press("5 down m")
	b.session.Send(engine.ControlChange(1, 82, 127))
	b.see("cc82 is now the switch for setlist.next")
	b.press("4")
	b.session.Send(engine.ControlChange(1, 82, 0))
	b.session.Send(engine.ControlChange(1, 82, 127))
	b.see("2 of 4  ballad")
}

func TestPickUpIsSwitchedAndKept(t *testing.T) {
	b := newBench(t, "organ")
	b.press("5")
	for _, want := range []bool{true, false} {
		if b.press("right"); savedProfile(t).Pickup != want {
			t.Errorf("pick-up is not %t:\n%s", want, b.screen())
		}
	}
}
