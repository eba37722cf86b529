package panel

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
)

const friday = `name = "Friday"
[entry.opener]
sound = "organ"
[entry.ballad]
sound = "piano-over-bass"
backing = "ballad.mid"
note = "In F; solo after the second chorus"
[entry."Катюша"]
sound = "accordion"
[entry.encore]
sound = "bell"
`

// minuteSong is a MIDI file with one note, which lasts 120 beats.
const minuteSong = "MThd\x00\x00\x00\x06\x00\x00\x00\x01\x00\x01" + "MTrk\x00\x00\x00\x0c\x00\x90\x3c\x40\x78\x80\x3c\x00\x00\xff\x2f\x00"

func newGigBench(t *testing.T, setList string) *bench {
	folder := t.TempDir()
	for name, contents := range map[string]string{"friday.toml": setList, "ballad.mid": minuteSong} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(contents), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return benchFor(t, performance.Request{SetList: filepath.Join(folder, "friday.toml")})
}

// largeSize finds a text in large letters on the screen, and returns the size of its dots.
func (b *bench) largeSize(text string) dotSize {
	b.t.Helper()
	width := b.m.width - 2*margin
	screen := strings.ReplaceAll(b.screen(), " \n ", "\n")
	for large := range banners(text, width, b.m.height) {
		if strings.Contains(screen, strings.Join(large.view(width), "\n")) {
			return large.dot
		}
	}
	b.t.Fatalf("%q is not in large letters:\n%s", text, b.screen())
	return dotSize{}
}

func TestASetListOpensOnTheStageWithTheEntryAndItsNoteLarge(t *testing.T) {
	b := newGigBench(t, friday)
	b.expect("Friday", "1 of 4  opener", "Next ballad", "Piano over bass")
	b.press("right")
	b.see("2 of 4  ballad")
	b.expect("In F; solo after the second chorus", "Next Катюша", "ballad.mid")
	small := b.largeSize("ballad")
	if note := b.largeSize("In F; solo after the second chorus"); small.down < 2 || !note.isSmallerThan(small) {
		t.Errorf("the name's dots are %v, and the note's %v", small, note)
	}
	b.update(tea.WindowSizeMsg{Width: 200, Height: 60})
	if large := b.largeSize("ballad"); large.down < 3*small.down {
		t.Errorf("on a large screen the dots are %v", large)
	}
	b.press("right")
	b.see("3 of 4  Катюша")
	b.largeSize("3 of 4")
}

func TestPageTurnersKeysStepAndAHeldOneStepsOnce(t *testing.T) {
	b := newGigBench(t, friday)
	next, previous := engine.Act(engine.NextEntry), engine.Act(engine.PreviousEntry)
	b.press("right down pgdown left up pgup end home")
	b.update(tea.KeyPressMsg{Code: tea.KeyPgDown, IsRepeat: true})
	b.expectSent(next, next, next, previous, previous, previous, engine.ChooseEntry(3), engine.ChooseEntry(0))
}

func TestTheSetListAndTheSongAnswerOnEveryScreenInEveryLayout(t *testing.T) {
	b := newGigBench(t, friday)
	b.press("]")
	b.see("ballad.mid")
	for _, layout := range Layouts() {
		b.m.keymap = newKeymap(layout)
		for _, screen := range strings.Fields("1 2 3 4 5 ?") {
			b.sent = nil
			b.press(screen + " p 7 8")
			b.expectSent(engine.Act(engine.PlayBacking), engine.Act(engine.RewindBacking), engine.Act(engine.LoopBacking))
		}
	}
	for _, screen := range strings.Fields("1 2 3 4 5 ?") {
		b.press(screen + " [")
		b.await("the opener", func() bool { return b.m.state.Status.Entry == 0 })
		b.press("]")
		b.await("the ballad", func() bool { return b.m.state.Status.Entry == 1 })
	}
}

func TestAnEntryIsFoundByItsNumberOrNameWithoutPlayingOthers(t *testing.T) {
	b := newGigBench(t, friday)
	b.press("enter 3 enter")
	b.see("3 of 4")
	b.press("/ enc enter")
	b.see("4 of 4  encore")
	b.expect("the end of the set list")
	b.press("enter up up enter")
	b.see("2 of 4")
	b.press("enter nothing enter")
	b.expect("No entry matches nothing.")
	b.expectSent(engine.ChooseEntry(2), engine.ChooseEntry(3), engine.ChooseEntry(1))
}

func TestTheStageSaysWhenTheSetListHasBeenLeft(t *testing.T) {
	b := newGigBench(t, friday)
	b.press("tab / flute enter tab")
	b.see("Off the set list  Flute")
	b.largeSize("Flute")
	b.press("1")
	b.expect("left at 1 of 4")
	b.press("4 end")
	b.see("4 of 4  encore")
}

func TestTheBackingSongIsWorkedAndShown(t *testing.T) {
	b := newGigBench(t, friday)
	b.press("p")
	b.expect("There is no backing song")
	b.press("right")
	b.see("stopped 0:00/1:00")
	b.press("p 8 - - - +")
	b.see("playing")
	b.see("-2 dB looped")
	b.press("1")
	b.expect("playing", "p pause", "2 of 4 ballad")
	b.press("0")
	b.see("p play")
}

func TestEveryGlyphIsWholeAndUnlikeTheOthers(t *testing.T) {
	seen := map[glyph]rune{}
	for r, g := range font() {
		if other, twice := seen[g]; twice || slices.ContainsFunc(g[:], func(row string) bool { return len(row) != len(g[0]) }) {
			t.Errorf("%c is ragged, or the same as %q", r, other)
		}
		seen[g] = r
	}
}

func TestLargeLettersDropAccentsAndPicturesButNeverLetters(t *testing.T) {
	for text, want := range map[string]string{
		"Déjà vu 🎹 – F♯": "Deja vu - F#", "Große Søndag, B♭": "Große Søndag, B♭", "ＡＢＣ": "ABC", "Act 2 風鈴": "", "🎹": "",
	} {
		if got := spell(text); got != want {
			t.Errorf("%q is spelt %q, want %q", text, got, want)
		}
	}
}

func TestABannerIsDrawnDotForDotAndShortenedToFit(t *testing.T) {
	got := banner{[]string{"Hi"}, dotSize{2, 1}}.view(9)
	want := []string{" █   █ ▀ ", " █▄▄▄█ █ ", " █   █ █ ", " ▀   ▀ ▀ "}
	if !slices.Equal(got, want) {
		t.Errorf("it is:\n%s", strings.Join(got, "\n"))
	}
	long := largestBanner(strings.Repeat("la", 500), 78, 10)
	if len(long.lines) != 1 || !strings.HasSuffix(long.lines[0], "...") || ansi.StringWidth(strings.TrimSpace(long.view(78)[3])) < 74 {
		t.Errorf("a long word becomes %q", long.lines)
	}
}

func TestAStepIsFollowedAtOnceEvenInASong(t *testing.T) {
	b := newGigBench(t, friday)
	b.m.Song = true
	b.press("1 down ] ] ]")
	b.wait(time.Second)
	b.see("Sideband   Bell")
}

func TestAFootswitchClearsOnlyAnOldNoticeFromTheStage(t *testing.T) {
	b := newGigBench(t, friday)
	b.session.Notify("Keystation is plugged in.")
	b.session.Send(engine.ProgramChange(1, 1))
	b.see("2 of 4")
	b.expect("plugged in")
	b.wait(time.Minute)
	b.session.Send(engine.ProgramChange(1, 2))
	b.see("[stage]")
}

func TestOneEscapeLeavesASearchForAnEntryOrAZonesSound(t *testing.T) {
	b := newGigBench(t, friday)
	b.press("enter enc esc")
	b.expect("[stage]")
	b.press("3 n flute esc")
	b.expect("[setup]", "one patch on every key")
}

func TestTheWholeHelpFitsDuringAGig(t *testing.T) {
	b := newGigBench(t, friday)
	b.press("] ?")
	b.m.state.Status.Backing.Present = true
	b.playOn("system")
	for _, line := range b.m.helpLines() {
		b.expect(line.key, line.action)
	}
}

func TestAnEarlierEntrysEditsAreSavedBeforeQuittingWithoutGoingBackToIt(t *testing.T) {
	b := newGigBench(t, friday)
	b.press("1 left 4 end")
	b.see("4 of 4")
	b.press("q")
	b.expect("your edits to Organ in opener?")
	b.press("ctrl+s enter")
	if got := load(t, "my-organ").Text("organ.drawbars"); got != "788000000" || b.playing().Patch.Name() != "Bell" {
		t.Errorf("it saved %s, and plays %s", got, b.playing().Patch.Name())
	}
}

func TestANoteKeepsItsLinesAndASetListNeedsNoName(t *testing.T) {
	b := newGigBench(t, "[entry.opener]\nsound = 'organ'\nnote = \"\"\"\nF Bb\nC7 F\n\"\"\"")
	b.expect("Sideband   friday", "  F Bb  ", "  C7 F  ")
}
