package realtime

import "sync/atomic"

// A SharedWorker takes the turns that another process hands over. A process has one at most. Any goroutine may call its methods.
type SharedWorker struct {
	turns  *Turns
	worker *worker
}

// StartSharedWorker has work called for each turn, and between after each turn and each Nudge, unless the next turn is
// due already. Neither may lock, allocate, block or do I/O. A turn that an earlier worker has left undone is dropped.
func StartSharedWorker(turns *Turns, work, between func()) *SharedWorker {
	w := &worker{
		calls: &turns.Calls, handed: &turns.Handed, done: &turns.Done, busy: &turns.Busy,
		scope: anyProcess, work: work, between: between,
	}
	atomic.StoreUint32(&turns.Worker, w.start())
	return &SharedWorker{turns, w}
}

// Nudge wakes the worker.
func (s *SharedWorker) Nudge() { s.worker.nudge() }

// Close returns after the last turn.
func (s *SharedWorker) Close() {
	atomic.StoreUint32(&s.turns.Worker, 0)
	s.worker.stop()
}
