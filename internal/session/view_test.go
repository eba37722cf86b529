package session

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
)

func TestTwoViewsEditAtOnceAndBothSeeBoth(t *testing.T) {
	const steps = 30
	r := newRig(t, "organ", korg)
	id := r.id()
	want := []string{fmt.Sprint("organ.split=", 2*steps), "organ.click=1", "organ.sag=0", "organ.drawbars=888600000"}
	seesAll := func() bool {
		zone, _ := r.State().Zone(id)
		return !slices.ContainsFunc(want, func(setting string) bool {
			key, value, _ := strings.Cut(setting, "=")
			return zone.Patch.Text(key) != value
		})
	}
	var views sync.WaitGroup
	for _, own := range []string{"organ.click=1", "organ.sag=0"} {
		view := r.Subscribe(0)
		views.Go(func() {
			defer view.Close()
			for step := range steps {
				if err := r.Step(id, "organ.split", 1); err != nil {
					t.Error(err)
				}
				r.Send(drawbar(1, 4, min(step, 6)))
			}
			if err := r.Set(id, own); err != nil {
				t.Error(err)
			}
			for !seesAll() { // it looks again only when it is told to
				select {
				case <-view.Changed():
				case <-time.After(patience):
					t.Errorf("a view is left with:\n%s", r.zone().Patch.TOML())
					return
				}
			}
		})
	}
	views.Wait()
	r.settle()
	r.expect(true, want...)
}

func TestEachViewHasItsOwnNoticesAndSoundAndASlowOneHoldsUpNobody(t *testing.T) {
	const rate = 1000
	r := newRig(t, "bell")
	quick, slow := r.Subscribe(Sound), r.Subscribe(Sound)
	for i := range 10 * rate {
		sample := []float32{float32(i), 0}
		r.Notify(fmt.Sprint(i, "\x1b"))
		r.listen(rate, sample)
		notice := <-quick.Notices()
		if _, got := quick.TakeSound(); !slices.Equal(got, sample) || !strings.HasPrefix(notice, fmt.Sprint(i)) || strings.Contains(notice, "\x1b") {
			t.Fatalf("round %d brought %v and %q", i, got, notice)
		}
	}
	_, kept := slow.TakeSound()
	if len(kept) == 0 || len(kept) > 2*rate || len(slow.Notices()) != noticeBacklog {
		t.Errorf("the slow view has %d samples and %d notices", len(kept), len(slow.Notices()))
	}
	quick.Close()
	r.Notify("more")
	if len(quick.Notices()) > 0 {
		t.Error("a view that has closed got a notice")
	}
}

func TestAKnobReachesTheEngineWhileAnEditHoldsTheLock(t *testing.T) {
	newHome(t)
	r := startRig(t, performance.Request{Patch: "bell", Settings: indexKnob})
	must(t, r.view.StartLearning(r.id(), "level"))
	r.mu.Lock()
	defer r.mu.Unlock()
	r.Send(knob(20, 9))
	r.await("the engine", func() bool { return len(r.State().Status.Moves) > 0 })
}

func TestCommandsDoNotWaitForTheHostOrTheDisk(t *testing.T) {
	r := newRig(t, "bell")
	stuck := make(chan struct{})
	r.toHost.add(func() { <-stuck })
	r.disk.Lock()
	id, err := r.Choose(r.item("organ"))
	must(t, err)
	must(t, r.Step(id, "organ.bar4", 3))
	r.Send(engine.ToggleRotor())
	r.catchUp() // with a status from before all that
	r.expect(true, "organ.drawbars=888300000", "rotary.speed=slow")
	r.disk.Unlock()
	close(stuck)
	r.settle()
	r.expect(true, "organ.drawbars=888300000", "rotary.speed=fast")
}
