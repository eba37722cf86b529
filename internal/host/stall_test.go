package host

import (
	"testing"
	"time"
)

func TestAStallCountsButNotASlowStartOrUnevenCallbacks(t *testing.T) {
	m := stallMeter{rate: 1000, latency: 30 * time.Millisecond}
	now := time.Now()
	for _, waitMs := range []int{0, 3000, 100, 100, 0, 200, 100, 2100, 100} {
		now = now.Add(time.Duration(waitMs) * time.Millisecond)
		m.note(now, 100)
	}
	if got := time.Duration(m.total.Load()); got != 2*time.Second {
		t.Errorf("got %v, want 2 s", got)
	}
	m.pass(1000)
	m.note(now.Add(1100*time.Millisecond), 100)
	if got := time.Duration(m.total.Load()); got != 2*time.Second {
		t.Errorf("a rest has made it %v", got)
	}
}
