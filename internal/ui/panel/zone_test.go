package panel

import (
	"bytes"
	"os"
	"strings"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
)

func TestEditsOutlastBrowsingAndProgramChanges(t *testing.T) {
	b := newBankBench(t, "organ")
	b.press("left tab / bell enter")
	b.expectValue("name", "Bell")
	b.expect("edits to Organ are kept")
	b.press("enter right")
	b.changeProgram("flute")
	b.wait(time.Second)
	b.expect("Flute", "edits to Bell are kept")
	b.press("q")
	b.expect("edits to Organ, Bell?")
	b.press("n tab / organ enter")
	b.expect("* Organ")
	b.expectValue("organ.drawbars", "788000000")
}

func TestAReloadLeavesTheEditsOneUndoAway(t *testing.T) {
	b := newBench(t, "bell")
	b.writeUserPatch("mine", "index.max = 10")
	b.press("tab / mine enter enter right")
	b.writeUserPatch("mine", "index.max = 3")
	b.see("undo on that patch brings them back")
	b.expectValue("index.max", "3")
	b.press("ctrl+z")
	b.expectValue("index.max", "11")
	b.expect("* edited")
}

func TestOnlyAnAnswerOrASecondCtrlCQuitsWithEdits(t *testing.T) {
	for keys, want := range map[string]bool{
		"q": false, "q n": false, "q esc y": false, "q a y": false, "ctrl+c": false,
		"q y": true, "q ctrl+c": true, "ctrl+c ctrl+c": true, "enter ctrl+c ctrl+c": true,
	} {
		b := newBench(t, "bell")
		if b.press("right " + keys); b.hasQuit != want {
			t.Errorf("after %q, quit is %t", keys, b.hasQuit)
		}
	}
}

func TestTheEndOfASongWaitsOnlyForUnsavedEdits(t *testing.T) {
	for _, keys := range []string{"", "right"} {
		b := newBench(t, "bell")
		b.press(keys)
		b.session.Close()
		if b.wait(0); b.hasQuit != (keys == "") {
			t.Errorf("after %q, quit is %t", keys, b.hasQuit)
		}
	}
}

func TestInASongThePatchBeingEditedStaysOnScreen(t *testing.T) {
	b := newBankBench(t, "bell")
	b.m.Song = true
	b.press("down")
	b.changeProgram("flute")
	b.wait(5 * time.Second)
	b.expect("Bell")
	b.wait(handsOnTime)
	b.expect("Flute")
}

func TestSavingKeepsCommentsAndFollowsTheFile(t *testing.T) {
	b := newBench(t, "bell")
	b.press("right ctrl+s ../out enter")
	b.expect("a patch's name has")
	b.press("esc ctrl+s enter")
	b.expect("sideband my-bell")
	entry, _ := library.Find("my-bell")
	if written, _ := entry.Text(); !strings.Contains(written, "# Chowning's bell.") || !bytes.Equal(load(t, "my-bell").TOML(), b.playing().Patch.TOML()) {
		t.Errorf("it saved:\n%s", written)
	}
	if followed := b.playing().Origin.Path; followed != entry.Path {
		t.Errorf("it follows %q", followed)
	}
	b.press("right ctrl+s enter")
	b.expect("Replace", "kept")
	b.press("y q")
	if got := load(t, "my-bell").Number("index.max"); got != 12 || !b.hasQuit {
		t.Errorf("index.max is %g, and quit is %t", got, b.hasQuit)
	}
}

func TestAnotherFileIsReplacedOnlyAfterAWarning(t *testing.T) {
	const precious = "# took all night\nlevel = 0.5\n"
	b := newBench(t, "bell")
	path := b.writeUserPatch("mine", precious)
	b.press("ctrl+s mine enter")
	b.expect("comments in this file will be lost")
	b.press("n tab / mine enter")
	if written, _ := os.ReadFile(path); string(written) != precious || b.playing().Origin.Path != path {
		t.Errorf("it follows %q, and the file holds:\n%s", b.playing().Origin.Path, written)
	}
	b.expectValue("level", "0.5")
}

func TestABrokenPatchInTheBrowserSaysWhyAndTheSoundStays(t *testing.T) {
	b := newBench(t, "bell")
	b.writeUserPatch("cracked", "level = 0,5")
	b.press("tab / cracked enter")
	b.expect("broken", "Bell")
	b.expectValue("name", "Bell")
}

func TestWithoutADeviceTheDrawbarsAreThePatchsOwn(t *testing.T) {
	b := newBench(t, "organ")
	if screen := b.screen(); !strings.Contains(screen, "88 8000 000") || !strings.Contains(screen, "■ 8") {
		t.Errorf("the screen is:\n%s", screen)
	}
}

func TestAnEmptyFileInTheBrowserIsMarked(t *testing.T) {
	b := newBench(t, "organ")
	b.writeUserPatch("hollow", "")
	b.press("tab / hollow")
	b.expect("empty", "plain sine")
}

func TestKeysPressedWhileTheLibraryIsReadAreNotLost(t *testing.T) {
	b := newBench(t, "organ")
	_, read := b.m.Update(tea.KeyPressMsg{Code: tea.KeyTab})
	b.press("down down enter")
	b.update(read())
	b.expectValue("name", load(t, library.List()[2].Name).Name())
}

func TestDrawbarsFromAControllerAreAnEditThatQuittingAsksAbout(t *testing.T) {
	b := newBench(t, "organ", "organ.drawbar_map=korg")
	b.session.Send(engine.ControlChange(1, 73, 96))
	b.see("* edited")
	b.expect("88 8600 000", "■■■■■■·· 6")
	b.press("q")
	b.expect("Quit without saving your edits to Organ?")
	b.press("ctrl+s enter q")
	if got := load(t, "my-organ").Text("organ.drawbars"); got != "888600000" || !b.hasQuit {
		t.Errorf("it saved %s, and quit is %t", got, b.hasQuit)
	}
}

func TestTwoPanelsShowEachOthersEditsAndChoices(t *testing.T) {
	b := newBench(t, "organ")
	other := *b
	other.m = newModel(Config{Session: b.session, News: b.session.Subscribe(Interests)}, func() {})
	b.press("left")
	other.press("left down left")
	b.wait(0)
	b.expect("67 8000 000")
	other.expect("67 8000 000")

	b.press("tab / bell enter")
	other.see("Sideband   Bell")
	b.press("esc / flute enter") // which drops the zone that the other is showing
	other.see("Sideband   Flute")
}

func TestSavingAnotherPartsEditsBeforeQuittingLeavesEveryChannelItsSound(t *testing.T) {
	b := benchFor(t, performance.Request{Patch: "organ", Parts: [16]string{1: "bell"}})
	part, _ := b.session.State().Part(2)
	if err := b.session.Set(part.ID, "index.max=3"); err != nil {
		t.Fatal(err)
	}
	b.press("q ctrl+s enter")
	if part, _ = b.session.State().Part(2); part.Home || part.Edited || load(t, "my-bell").Number("index.max") != 3 {
		t.Errorf("the part is %+v:\n%s", part, b.screen())
	}
}

func TestReopeningTheBrowserReadsTheLibraryOneTimeAfterAnother(t *testing.T) {
	b := newBench(t, "bell")
	tab := tea.KeyPressMsg{Code: tea.KeyTab}
	_, read := b.m.Update(tab)
	outdated := read()
	b.writeUserPatch("latecomer", "")
	for range 4 {
		if _, another := b.m.Update(tab); another != nil {
			t.Fatal("a second read began before the first had been taken in")
		}
	}
	b.update(outdated)
	b.press("/ latec")
	b.expect("latecomer")
}
