package host

import (
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestTheWatchdogGivesUpOnlyAfterAWholeSilence(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var gaveUp atomic.Bool
		w := startWatchdog(playPatience, func() { gaveUp.Store(true) })
		defer w.stop()
		for range 3 {
			w.allow(playPatience)
			time.Sleep(playPatience - time.Millisecond)
		}
		if gaveUp.Load() {
			t.Fatal("it gave up on a child that was in time")
		}
		time.Sleep(2 * time.Millisecond)
		if !gaveUp.Load() {
			t.Error("it did not give up")
		}
	})
}
