package panel

import (
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/engine"
)

// fallStill draws frames until none comes, and returns the one that is awaited.
func (b *bench) fallStill() <-chan tea.Msg {
	b.t.Helper()
	for range 50 {
		_, cmd := b.m.Update(frame{})
		next := make(chan tea.Msg, 1)
		go func() { next <- cmd() }()
		select {
		case <-next:
			b.now = b.now.Add(time.Second)
		case <-time.After(10 * frameInterval):
			return next
		}
	}
	b.t.Fatal("the frames go on while nothing changes")
	return nil
}

func TestAStillPanelDrawsNothingUntilThereIsNews(t *testing.T) {
	b := newBench(t, "organ")
	for _, news := range []struct {
		what  string
		cause func()
	}{
		{"a notice", func() { b.session.Notify("Hello.") }},
		{"a keyboard's wheel", func() { b.session.Send(engine.PitchBend(1, 0)) }},
		{"a key", func() { b.press("a") }},
		{"the end", b.session.Close},
	} {
		next := b.fallStill()
		if len(b.m.keyboard.held) > 0 {
			t.Fatal("the frames stopped before a key was let go")
		}
		news.cause()
		select {
		case <-next:
		case <-time.After(30 * time.Second):
			t.Fatalf("no frame came after %s", news.what)
		}
	}
}

func TestTheFramesGoOnUntilTheMetersHaveFallen(t *testing.T) {
	b := newBench(t, "organ")
	b.m.scope.Advance(b.now, 48000, []float32{1, 1})
	b.fallStill()
	if left, _ := b.m.scope.LevelsDB(); left > spectrumFloorDB {
		t.Errorf("the meter has stopped at %.0f dB", left)
	}
}
