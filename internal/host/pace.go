package host

import (
	"sync"
	"time"
)

const (
	// Edits from all views together are this far apart, once a few have come at once.
	// That is quicker than a hand, and keeps the journal from filling between two reports.
	liveEditGap     = time.Millisecond
	compiledEditGap = 6 * time.Millisecond
	editCredit      = 24 * time.Millisecond

	// The child compiles for one part in compileShare of the time. It has credit for
	// what takes long but comes seldom: another profile, or a collection of its garbage.
	compileShare  = 4
	compileCredit = 400 * time.Millisecond

	// longestRest bounds what is owed for the edits of callers that do not rest.
	longestRest = time.Second
)

// A Pace is what the edits so far have cost, at one moment. The host makes nobody keep to it,
// so a caller that can edit without limit takes one before and after each command, and rests.
type Pace struct {
	edits, compiled int64
	// These are the times until which the edits, and the child's work on them, are being paid for.
	editsPaid, compilingPaid time.Time
}

// RestSince is how long to wait before the next edit. It is 0 if there has been none since the earlier Pace.
func (p Pace) RestSince(earlier Pace, now time.Time) (rest time.Duration) {
	if p.edits != earlier.edits {
		rest = max(rest, p.editsPaid.Sub(now))
	}
	if p.compiled != earlier.compiled {
		rest = max(rest, p.compilingPaid.Sub(now))
	}
	return rest
}

// A pacer keeps the Pace, for any goroutine.
type pacer struct {
	mu   sync.Mutex
	pace Pace
}

// Pace never waits for the engine.
func (h *Host) Pace() Pace {
	h.pacer.mu.Lock()
	defer h.pacer.mu.Unlock()
	return h.pacer.pace
}

func (p *pacer) countEdit(commands []byte, now time.Time) {
	p.mu.Lock()
	defer p.mu.Unlock()
	gap := liveEditGap
	if anyCompiles(commands) {
		gap = compiledEditGap
		p.pace.compiled++
	}
	p.pace.edits++
	p.pace.editsPaid = charge(p.pace.editsPaid, gap, editCredit, now)
}

// countCompiling takes the time that the child has reported.
func (p *pacer) countCompiling(took time.Duration, now time.Time) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.pace.compilingPaid = charge(p.pace.compilingPaid, compileShare*took, compileCredit, now)
}

// charge moves on the time until which something is being paid for. Idle time counts towards that, up to the credit.
func charge(paid time.Time, cost, credit time.Duration, now time.Time) time.Time {
	owed := max(paid.Sub(now), -credit) + cost
	return now.Add(min(owed, longestRest))
}

func anyCompiles(commands []byte) bool {
	for len(commands) > 0 {
		var c command
		if c, commands = nextCommand(commands); c.compiles() {
			return true
		}
	}
	return false
}

// compiles reports whether a command has an encoded performance, and so takes time and makes garbage.
func (c command) compiles() bool {
	return c.kind() == setZones || c.kind() == adjustZones || c.kind() == setHome || c.kind() == setTuning
}
