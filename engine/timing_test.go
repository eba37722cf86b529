package engine_test

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/sideband-synth/sideband/engine"
)

// These run in a simulated time.

func TestAnEventKeepsTheTimeAtWhichItArrived(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		k := start(t, engine.Config{Clock: true}).until(0.01)
		next := k.Status().Frame
		time.Sleep(time.Millisecond)
		arrived := time.Now()
		time.Sleep(4 * time.Millisecond)
		if then, now := k.FrameAt(arrived)-next, k.Now()-next; then != rate/1000 || now != 5*rate/1000 {
			t.Errorf("after 1 ms and 5 ms the frames are %d and %d into the next buffer", then, now)
		}
	})
}

func TestANoteSentAfterNewZonesPlaysThem(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		k := start(t, engine.Config{Clock: true}).until(0.01)
		time.Sleep(5 * time.Millisecond)
		setZones(t, k, engine.Zone{ID: 2, Patch: sound(t, "transpose=12"), Home: true})
		k.Send(engine.NoteOn(1, 60, 127)) // with no time, it is due before the zones are
		k.until(0.3).wantKeys(t, 0.1, 0.3, []int{72}, 60)
	})
}
