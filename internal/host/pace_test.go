package host

import (
	"testing"
	"time"
)

// pacedEdits plays ten seconds of a view that edits as often as it may, but no more often than it
// wants to, against a child that takes a time for each edit and reports as usual.
func pacedEdits(what kind, wanted, cost time.Duration) (busyShare float64, longest time.Duration) {
	const length = 10 * time.Second
	var h Host
	var busy, unreported, backlog, next time.Duration
	start := time.Now()
	for at := time.Duration(0); at < length; at += time.Millisecond {
		now, work := start.Add(at), min(backlog, time.Millisecond)
		backlog, busy, unreported = backlog-work, busy+work, unreported+work
		if at%reportInterval < time.Millisecond {
			h.pacer.countCompiling(unreported, now)
			unreported = 0
		}
		if at >= next {
			before := h.Pace()
			h.pacer.countEdit(appendCommand(nil, what, nil), now)
			rest := h.Pace().RestSince(before, now)
			backlog, next, longest = backlog+cost, at+max(rest, wanted), max(longest, rest)
		}
	}
	return busy.Seconds() / length.Seconds(), longest
}

func TestAFloodOfEditsLeavesTheChildMostlyIdleAndADragNeverRests(t *testing.T) {
	for _, cost := range []time.Duration{time.Millisecond, 5 * time.Millisecond, 20 * time.Millisecond} {
		if share, _ := pacedEdits(adjustZones, 0, cost); share > 0.3 || share < 0.1 {
			t.Errorf("a flood of edits that take %v keeps the child busy for %.2f of the time", cost, share)
		}
	}
	if _, rest := pacedEdits(adjustZones, time.Second/60, 3*time.Millisecond); rest > 0 {
		t.Errorf("a drag rests for %v", rest)
	}
}

func TestOnlyAnEditThatCompilesWaitsForTheChild(t *testing.T) {
	var h Host
	now := time.Now()
	h.pacer.countCompiling(time.Hour, now)
	restAfter := func(commands ...kind) time.Duration {
		before := h.Pace()
		for _, what := range commands {
			h.pacer.countEdit(appendCommand(nil, what, nil), now)
		}
		return h.Pace().RestSince(before, now)
	}
	if none, live, compiled := restAfter(), restAfter(setParameter), restAfter(setZones); none != 0 || live != 0 || compiled != longestRest {
		t.Errorf("the rests are %v after no edit, %v after a live one and %v after a compiled one", none, live, compiled)
	}
}
