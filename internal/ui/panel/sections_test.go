package panel

import (
	"regexp"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/patches"
)

// expectRows looks for lines of the list, in which any run of spaces counts as one.
func (b *bench) expectRows(rows ...string) {
	b.t.Helper()
	screen := regexp.MustCompile(` +`).ReplaceAllString(b.screen(), " ")
	for _, want := range rows {
		if !strings.Contains(screen, want) {
			b.t.Fatalf("no %q in:\n%s", want, b.screen())
		}
	}
}

// downTo moves the cursor to a heading.
func (b *bench) downTo(title string) {
	b.t.Helper()
	for range b.m.editor.rows {
		if r, _ := b.m.editor.selected(); r.heading != nil && r.heading.title == title {
			return
		}
		b.press("down")
	}
	b.t.Fatalf("there is no %s below the cursor:\n%s", title, b.screen())
}

func TestClosedSectionsFitAPianoOnOneScreenAndSayWhatTheyHold(t *testing.T) {
	b := newBench(t, "electric-piano", "reverb.mix=0.2", "echo.mix=0.1", "echo.on=off", "chorus.on=on", "layer.beat.modulator.hz=3")
	b.update(tea.WindowSizeMsg{Width: 140, Height: 60})
	b.expectRows("+ Layer tine 1:14, index 0.25", "+ Layer beat 1:3 Hz,", "+ Amplitude decay 12 s, release", "+ Filter off",
		"+ Unison defaults", "+ Chorus on", "+ Echo off", "+ Reverb mix 0.2", "+ Control wheel cc1 → lfo.amp")

	b.downTo("Layer tine")
	b.press("enter")
	b.expectRows("▸ - Layer tine", "+ Modulator ratio 14", "+ Amplitude decay 8.3 s ", "+ LFO as the patch")
}

func TestADrumKitStartsWithItsLayersClosed(t *testing.T) {
	b := newBench(t, "drums")
	b.press("pgdown")
	b.expectRows("+ Layer ")
}

func TestAKeyIsEditedWithinItsSectionsAndEscClosesThemInTurn(t *testing.T) {
	b := newBench(t, "electric-piano")
	closed := len(b.m.editor.rows)
	b.downTo("Layer tine")
	b.press("right")
	b.downTo("Index")
	b.press("backspace m right")
	b.expectRows("▸ - Index", " min ", " max ")
	b.press("down down enter 2 enter right")
	b.expectValue("layer.tine.index.max", "2.2")
	b.expectRows("▸ max")

	b.press("esc")
	b.expectRows("▸ + Index *")
	b.press("left")
	b.expectRows("▸ + Layer tine * 1:14, index 2.2")
	b.press("up")
	b.expectRows("▸ + Layer beat 1:1")
	b.press("down")
	b.press("shift+right down shift+left")
	b.expectRows("▸ + Layer tine")
	if len(b.m.editor.rows) != closed {
		t.Errorf("%d rows are left, want %d", len(b.m.editor.rows), closed)
	}
}

func TestASearchReachesClosedSectionsAndItsEndOpensTheOneThatWasFound(t *testing.T) {
	b := newBench(t, "electric-piano")
	b.press("/ layer.beat.lfo.pan enter esc")
	b.expectRows("▸ pan")
	b.press("enter 0.5 enter")
	b.expectValue("layer.beat.lfo.pan", "0.5")
	b.press("esc esc")
	b.expectRows("▸ + Layer beat")

	rows := len(b.m.editor.rows)
	b.press("/ reverb.mix enter esc")
	b.expectRows("▸ reverb.mix")
	if len(b.m.editor.rows) != rows {
		t.Errorf("a section opened for a key that is at the top:\n%s", b.screen())
	}
}

func TestTheCursorStaysOnItsKeyWhenAnotherViewAddsALayer(t *testing.T) {
	b := newBench(t, "electric-piano")
	b.press("/ echo.time enter esc")
	if _, err := b.session.AddLayer(b.m.zone.ID, "thump"); err != nil {
		t.Fatal(err)
	}
	b.wait(0)
	b.press("enter 0.5 enter")
	b.expectValue("echo.time", "0.5")
}

func TestEverySectionOfEveryFactoryPatchHasASummaryAndItsOwnID(t *testing.T) {
	for _, name := range patches.Names() {
		p, seen := load(t, name), map[string]bool{}
		for _, s := range flatten(sectionsOf(p)) {
			if summary := s.summary(p); summary == "" || strings.Contains(summary, " ,") || seen[s.id] {
				t.Errorf("%s of %s: %q", s.id, name, summary)
			}
			seen[s.id] = true
		}
	}
}
