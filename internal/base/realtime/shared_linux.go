package realtime

import (
	"sync"
	"sync/atomic"
	"time"
)

// A SharedWorker takes the turns that another process hands over. A process has one at most. Any goroutine may call its methods.
type SharedWorker struct {
	turns   *Turns
	closed  atomic.Bool
	running sync.WaitGroup
}

// StartSharedWorker has work called for each turn, and between after each turn and each Nudge, unless the next turn is
// due already. Neither may lock, allocate, block or do I/O. A turn that an earlier worker has left undone is dropped.
func StartSharedWorker(turns *Turns, work, between func()) *SharedWorker {
	s := &SharedWorker{turns: turns}
	w := worker{
		calls: &turns.Calls, handed: &turns.Handed, done: &turns.Done, busy: &turns.Busy,
		scope: anyProcess, patience: time.Minute, closed: &s.closed, work: work, between: between,
	}
	nudgeWorker.Store(new(s.Nudge))
	atomic.StoreUint32(&turns.Worker, w.start(&s.running))
	return s
}

// Nudge wakes the worker.
func (s *SharedWorker) Nudge() {
	atomic.AddUint32(&s.turns.Calls, 1)
	futex(&s.turns.Calls, anyProcess|futexWake, 1)
}

// Close returns after the last turn.
func (s *SharedWorker) Close() {
	atomic.StoreUint32(&s.turns.Worker, 0)
	s.closed.Store(true)
	s.Nudge()
	s.running.Wait()
	nudgeWorker.Store(nil)
}
