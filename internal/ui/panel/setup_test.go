package panel

import (
	"os"
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
)

const split = `name = "Split"
[zone.left]
patch = "electric-bass"
keys = ["C-1", "B2"] # the left hand
[zone.right]
patch = "bell"
keys = ["C3", "G9"]
`

// newSplitBench plays the player's own setup, and shows its zones.
func newSplitBench(t *testing.T) *bench {
	b := newBankBench(t, "organ")
	b.writeUserPatch("split", split)
	b.press("tab / split enter enter")
	return b
}

func (b *bench) expectZone(key, want string) {
	b.t.Helper()
	if zone, _ := b.m.writtenZone(); zone.Text(key) != want {
		b.t.Fatalf("%s is %q, want %q\n%s", key, zone.Text(key), want, b.screen())
	}
}

func (b *bench) savedSound(name string) performance.Sound {
	b.t.Helper()
	entry, err := library.Find(name)
	if err != nil {
		b.t.Fatalf("%v\n%s", err, b.screen())
	}
	sound, err := performance.ReadSound(entry, nil)
	if err != nil {
		b.t.Fatal(err)
	}
	return sound
}

func TestAFirstSplitIsMadeFromALonePatchAndSaved(t *testing.T) {
	b := newBench(t, "electric-bass")
	b.press("3")
	b.expect("one patch on every key")
	b.press("n flute enter enter c3 enter pgup down enter b2 enter q")
	b.expect("Quit without saving your edits to Electric bass and Flute?")
	b.press("ctrl+s duo enter q")
	zones := b.savedSound("duo").Zones
	if len(zones) != 2 || zones[0].Keys != [2]int{0, 47} || zones[1].Keys != [2]int{48, 127} || zones[1].Patch.Name() != "Flute" || !b.hasQuit {
		t.Errorf("it saved %+v, and quit is %t", zones, b.hasQuit)
	}
}

func TestEveryKeyOfAZoneIsSteppedOrTypedAndUndone(t *testing.T) {
	b := newSplitBench(t)
	b.press("pgdown")
	typed := map[string]string{
		"lowest key": "D3", "highest key": "C7", "softest": "20", "hardest": "90", "channel": "3", "input": "korg",
		"transpose": "-12", "gain": "-4.5", "pan": "0.3", "set": `["level=0.5"]`,
	}
	for _, row := range zoneRows()[1:] {
		b.press("down")
		value := func() string { zone, _ := b.m.writtenZone(); return row.text(zone) }
		before := value()
		if row.Key != "input" && row.Key != "set" {
			b.press(map[bool]string{false: "right", true: "left"}[row.end == "high"])
			stepped := value()
			if b.press("ctrl+z"); stepped == before || value() != before {
				t.Errorf("%s went from %s to %s, and back to %s", row.label, before, stepped, value())
			}
		}
		want, ok := typed[row.label]
		if !ok {
			want = map[bool]string{false: "off", true: "flute"}[row.Key == "patch"]
		}
		if b.press("enter " + want + " enter"); value() != want {
			t.Fatalf("%s is %s, want %s\n%s", row.label, value(), want, b.screen())
		}
	}
	b.expect("Split › right: Flute", "* edited")
	b.press("home down down backspace")
	b.expectZone("keys", "[C-1, C7]")
	b.press("= gain=2 enter = name=Duo enter")
	b.expectZone("gain", "2")
	b.expect("Duo › right")
}

func TestARefusedValueOfAZoneCanBeCorrected(t *testing.T) {
	b := newSplitBench(t)
	b.press("down down enter c5 enter")
	b.expect("zone.left.keys", "MIDI): c5")
	b.press("backspace 1 enter")
	b.expectZone("keys", "[C1, B2]")
}

func TestARemovedZoneComesBackAndTheLastOneStays(t *testing.T) {
	b := newSplitBench(t)
	b.press("backspace")
	b.expect("Removed left", "Split › right", "1 of 1")
	b.press("backspace")
	b.expect("a setup needs one zone")
	b.press("ctrl+z")
	b.expect("2 of 2", "Electric bass")
}

func TestRangesAreDrawnOverTheirKeys(t *testing.T) {
	strip := newKeyStrip(54)
	var down [128]bool
	down[60] = true
	keyboard := strip.view(&down)
	fronts := []rune(strings.TrimPrefix(keyboard[1], "\x1b[7m"))
	bar := []rune(strip.rangeView([2]int{48, 60}))
	if from := slices.Index(bar, '▀'); string(fronts[from:from+2]) != "C3" || fronts[slices.Index(bar, '▘')] != '●' {
		t.Errorf("it draws:\n%s\n%s", string(bar), strings.Join(keyboard, "\n"))
	}
	for width := 54; width < 400; width++ {
		if s := newKeyStrip(width); s.first > 21 || s.first+s.count <= 108 || s.first+s.count > 128 || s.count*s.halves > 2*width {
			t.Errorf("in %d cells the strip is %+v", width, s)
		}
	}
}

func TestTheEditorStaysOnItsZoneButFollowsAChangeOfSound(t *testing.T) {
	b := newSplitBench(t)
	b.press("right enter")
	b.expect("Split › right: Bell", "index.max")
	for _, played := range slices.Backward(b.m.zonesOfSound()) {
		b.m.state.Current = played.ID // as after a note
		b.m.follow()
		b.expect("Split › right: Bell")
	}
	b.press("esc")
	b.expect("Zones")
	b.changeProgram("flute")
	b.see("Sideband   Flute")
}

func TestAZonesEditsAreSavedWithTheSetupOrAsAPatchAlone(t *testing.T) {
	b := newSplitBench(t)
	b.press("right enter right ctrl+s")
	b.expect("Save the setup as: split", "tab the patch alone")
	b.press("enter y")
	if got := b.savedSound("split").Zones[1].Patch.Number("index.max"); got != 11 {
		t.Errorf("in the setup index.max is %g", got)
	}
	b.press("right ctrl+s tab enter")
	if got := load(t, "my-bell").Number("index.max"); got != 12 {
		t.Errorf("in the patch index.max is %g", got)
	}
}

func TestKeysPressedWhileASetupIsReadKeepTheirOrderAndNotesDoNotWait(t *testing.T) {
	b := newSplitBench(t)
	b.press("down down")
	_, step := b.m.Update(tea.KeyPressMsg{Code: tea.KeyRight})
	b.press("a right down enter a3 enter")
	b.expectSent(engine.NoteOn(1, 60, 100))
	b.expectZone("keys", "[C-1, B2]")
	b.update(step())
	b.expectZone("keys", "[D-1, A3]")
}

func TestTheBrowserShowsNumbersAndSetups(t *testing.T) {
	b := newBankBench(t, "organ")
	b.writeUserPatch("split", split)
	b.press("tab")
	b.expect("1:0   Split", "yours, setup", "0:0   Organ")
	b.press("/ organ-trio enter")
	b.expect("3:", "bank 3 program", "Organ trio ›")
}

func TestSpaceWorksTheOrgansRotorAfterANoteOnTheBass(t *testing.T) {
	b := newBench(t, "organ-trio")
	b.m.state.Status.Rotor = "" // as it is for the bass
	b.press("space")
	b.expectSent(engine.ToggleRotor())
}

func TestAPathForAZonesSoundIsTypedAsOnTheCommandLine(t *testing.T) {
	b := newSplitBench(t)
	t.Chdir(t.TempDir())
	if err := os.WriteFile("loose.toml", []byte("name = 'Loose'"), 0o600); err != nil {
		t.Fatal(err)
	}
	b.press("down enter loose.toml enter")
	b.expect("left: Loose")
}

func TestAReloadSaysWhereASetupsEditsAreUndone(t *testing.T) {
	b := newSplitBench(t)
	b.press("= gain=-3 enter 1")
	b.writeUserPatch("split", split+"pan = 1")
	b.see("undo on that setup")
	b.press("3 ctrl+z")
	b.expectZone("gain", "-3")
}
