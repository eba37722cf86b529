package realtime

import (
	"runtime"
	"sync"
	"sync/atomic"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/sideband-synth/sideband/internal/base/procpin"
)

// stackBytes is far more than a turn needs. To grow the stack later would take the runtime's locks.
const stackBytes = 64 << 10

// A worker is a goroutine that fills the buffers on a thread of its own. It never gives its
// processor back to Go's scheduler, so it never has to wait to get one. The driver's thread
// stays in C: it wakes the worker, and waits on a priority-inheriting futex that the worker owns.
// So the kernel runs the worker at the driver's priority, even for a user who may not ask for it.
type worker struct {
	// These are as in Turns.
	calls, handed, done *uint32
	busy                *[2]uint32

	scope futexScope
	// work takes a turn, and between is called when the worker wakes without one.
	work, between func()

	closed  atomic.Bool
	running sync.WaitGroup
	leave   func()
}

// start returns the worker's thread, once that is ready for a turn.
func (w *worker) start() uint32 {
	w.leave = nudgeBeforeCollections(w.nudge)
	thread := make(chan uint32)
	w.running.Go(func() {
		runtime.LockOSThread() // for good: the thread ends with the goroutine
		blockPreemptionSignal()
		self, turn := uint32(unix.Gettid()), atomic.LoadUint32(w.handed)
		atomic.StoreUint32(&w.busy[turn%2], self)
		atomic.StoreUint32(w.done, turn)
		thread <- self
		w.run(self, turn)
	})
	return <-thread
}

func nudgeBeforeCollections(nudge func()) (leave func()) {
	nudgesLock.Lock()
	defer nudgesLock.Unlock()
	nudges[&nudge] = true
	return func() {
		nudgesLock.Lock()
		defer nudgesLock.Unlock()
		delete(nudges, &nudge)
	}
}

func (w *worker) nudge() {
	atomic.AddUint32(w.calls, 1)
	futex(w.calls, w.scope|futexWake, 1)
}

// stop returns after the last turn.
func (w *worker) stop() {
	w.closed.Store(true)
	w.nudge()
	w.running.Wait()
	w.leave()
}

func (w *worker) run(self, turn uint32) {
	growStack()
	procpin.Pin()
	defer procpin.Unpin()
	for ; w.awaitTurn(turn); turn++ {
		w.work()
		atomic.StoreUint32(&w.busy[(turn+1)%2], self) // the driver let go of it before this turn began
		atomic.StoreUint32(w.done, turn+1)
		futex(&w.busy[turn%2], w.scope|futexUnlockPI, 0)
	}
}

// awaitTurn returns true once the driver has handed a turn over, or false after stop.
func (w *worker) awaitTurn(turn uint32) bool {
	for {
		calls := atomic.LoadUint32(w.calls)
		if atomic.LoadUint32(w.handed) != turn {
			return true
		}
		if w.closed.Load() {
			return false
		}
		w.between()
		w.sleep(calls)
	}
}

// sleep returns at once if there has been another call.
func (w *worker) sleep(calls uint32) {
	if collections.Load() == 0 {
		_, _, _ = syscall.RawSyscall6(unix.SYS_FUTEX, uintptr(unsafe.Pointer(w.calls)), uintptr(w.scope|futexWait), uintptr(calls), 0, 0, 0)
		return
	}
	// Wait as other goroutines do, so that the collector can stop the world.
	procpin.Unpin()
	awaitChange(w.calls, w.scope, calls, time.Minute)
	growStack() // the collector shrinks it
	procpin.Pin()
}

// blockPreemptionSignal keeps the runtime from interrupting this thread, in vain, every 10 ms.
func blockPreemptionSignal() {
	var set unix.Sigset_t
	set.Val[0] = 1 << (unix.SIGURG - 1)
	_ = unix.PthreadSigmask(unix.SIG_BLOCK, &set, nil)
}

//go:noinline
func growStack() {
	var frame [stackBytes]byte
	runtime.KeepAlive(&frame)
}
