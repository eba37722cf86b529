package panel

import (
	"slices"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/engine"
)

func TestHoldingSpaceTogglesOnceAndEachTapCounts(t *testing.T) {
	hold := func(delay, gap int) []int { return append([]int{delay}, slices.Repeat([]int{gap}, 40)...) }
	for name, c := range map[string]struct {
		waitsMs []int // after each space
		toggles int
	}{
		"a hold under X11":      {hold(660, 40), 1},
		"a hold on macOS":       {hold(500, 83), 1},
		"a hold with no delay":  {hold(30, 30), 1},
		"two holds":             {slices.Concat(hold(250, 30), []int{300}, hold(250, 30)), 2},
		"a double tap":          {[]int{150, 0}, 2},
		"four taps":             {[]int{400, 400, 400, 0}, 4},
		"a tap and then a hold": {append([]int{400}, hold(500, 30)...), 2},
	} {
		b := newBench(t, "organ")
		for _, ms := range c.waitsMs {
			b.press("space")
			b.wait(time.Duration(ms) * time.Millisecond)
		}
		if b.wait(time.Second); len(b.sent) != c.toggles {
			t.Errorf("%s toggles %d times, want %d", name, len(b.sent), c.toggles)
		}
	}
}

func TestWithReleasesSpaceNeverWaits(t *testing.T) {
	b := newBench(t, "organ")
	for range 3 {
		b.press("space")
		b.expectSent(engine.ToggleRotor())
		b.update(tea.KeyPressMsg{Code: tea.KeySpace, IsRepeat: true})
		b.update(tea.KeyReleaseMsg{Code: tea.KeySpace})
	}
	b.wait(time.Second)
	b.expectSent()
}
