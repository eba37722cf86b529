package panel

import (
	"slices"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/sideband-synth/sideband/engine"
)

func (b *bench) expectSent(want ...engine.Event) {
	b.t.Helper()
	if !slices.Equal(b.sent, want) {
		b.t.Fatalf("sent %v, want %v", b.sent, want)
	}
	b.sent = nil
}

func TestKeyRepeatHoldsANoteWithoutStrikingItAgain(t *testing.T) {
	b := newBench(t, "organ")
	b.press("h")
	b.wait(660 * time.Millisecond)
	for range 50 {
		b.press("h")
		b.wait(90 * time.Millisecond)
	}
	b.expectSent(engine.NoteOn(1, 69, 100))
	b.wait(repeatHold)
	b.expectSent(engine.NoteOff(1, 69))

	b.press("a s a") // only the last key can repeat, so this is a trill
	b.expectSent(engine.NoteOn(1, 60, 100), engine.NoteOn(1, 62, 100), engine.NoteOff(1, 60), engine.NoteOn(1, 60, 100))
}

func TestWithRealReleasesANoteLastsUntilItsKeyOrTheFocusGoes(t *testing.T) {
	b := newBench(t, "organ")
	b.update(tea.KeyboardEnhancementsMsg{Flags: ansi.KittyReportEventTypes})
	b.press("a x c k")
	b.update(tea.KeyPressMsg{Code: 'a', Text: "a", IsRepeat: true})
	b.wait(time.Minute)
	b.expectSent(engine.NoteOn(1, 60, 100), engine.NoteOn(1, 84, 80))
	b.press("/")
	b.update(tea.KeyReleaseMsg{Code: 'a'})
	b.expectSent(engine.NoteOff(1, 60))
	b.update(tea.BlurMsg{})
	b.expectSent(engine.NoteOff(1, 84))
}

func TestLettersPlayOnEveryScreenButNotWhileTyping(t *testing.T) {
	b := newBench(t, "organ")
	b.m.keyboard.channel = 5
	b.press("tab a ? s esc m d esc / asdf esc")
	b.expectSent(engine.NoteOn(5, 60, 100), engine.NoteOn(5, 62, 100), engine.NoteOn(5, 64, 100))
}

func TestOctaveAndVelocityStayWithinMIDI(t *testing.T) {
	b := newBench(t, "organ")
	b.press("xxxxxxxxx vvv k zzzzzzzzzzzz ccccccccc a")
	b.expectSent(engine.NoteOn(1, 120, 127), engine.NoteOn(1, 0, 20))
}

func TestSpaceWorksTheRotorAndZeroSilencesEverything(t *testing.T) {
	b := newBench(t, "organ")
	b.press("space a 0")
	b.expectSent(engine.ToggleRotor(), engine.NoteOn(1, 60, 100), engine.NoteOff(1, 60), engine.Act(engine.Silence))
}
