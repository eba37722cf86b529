//go:build cgo

package realtime

// #include "callback.h"
import "C"

import (
	"runtime"
	"sync/atomic"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/sideband-synth/sideband/internal/base/procpin"
)

// The worker is a goroutine that fills the buffers on a thread of its own. It never gives its
// processor back to Go's scheduler, so it never has to wait to get one. The driver's thread
// stays in C: it wakes the worker, and waits on a priority-inheriting futex that the worker owns.
// So the kernel runs the worker at the driver's priority, even for a user who may not ask for it.

// The operations of futex(2), within one process.
const (
	futexWait     = 128 + 0
	futexLockPI   = 128 + 6
	futexUnlockPI = 128 + 7
)

const (
	// idleInterval is how soon a worker whose device has stalled notices Collect or Close.
	idleInterval = 20 * time.Millisecond
	// stackBytes is far more than a Fill needs. To grow the stack later would take the runtime's locks.
	stackBytes = 64 << 10
)

// startWorker leaves the driver to call Go directly where the kernel cannot lend priority.
func (c *Callback) startWorker() {
	thread := make(chan uint32)
	c.helpers.Go(func() {
		runtime.LockOSThread() // for good: the thread ends with the goroutine
		if !canLendPriority() {
			thread <- 0
			return
		}
		blockPreemptionSignal()
		self := uint32(unix.Gettid())
		atomic.StoreUint32(c.busy(0), self)
		thread <- self
		c.work(self)
	})
	c.c.worker = C.int32_t(<-thread)
}

func (c *Callback) busy(turn uint32) *uint32 { return (*uint32)(&c.c.busy[turn%2]) }

func (c *Callback) work(self uint32) {
	growStack()
	procpin.Pin()
	defer procpin.Unpin()
	for turn := uint32(0); c.awaitBuffer(turn); turn++ {
		c.fillBuffer()
		atomic.StoreUint32(c.busy(turn+1), self) // the driver let go of it before this turn began
		futex(c.busy(turn), futexUnlockPI)
	}
}

// awaitBuffer returns true once the driver has handed a turn's buffer over, or false after Close.
func (c *Callback) awaitBuffer(turn uint32) bool {
	handed := (*uint32)(&c.c.turn)
	timeout := unix.NsecToTimespec(int64(idleInterval))
	for {
		if collections.Load() > 0 {
			// Wait as other goroutines do, so that the collector can stop the world.
			procpin.Unpin()
			_, _, _ = syscall.Syscall6(unix.SYS_FUTEX, uintptr(unsafe.Pointer(handed)), futexWait, uintptr(turn), uintptr(unsafe.Pointer(&timeout)), 0, 0)
			growStack() // the collector shrinks it
			procpin.Pin()
		} else {
			_, _, _ = syscall.RawSyscall6(unix.SYS_FUTEX, uintptr(unsafe.Pointer(handed)), futexWait, uintptr(turn), uintptr(unsafe.Pointer(&timeout)), 0, 0)
		}
		if atomic.LoadUint32(handed) != turn {
			return true
		}
		if c.closed.Load() {
			return false
		}
	}
}

func futex(word *uint32, operation uintptr) (ok bool) {
	_, _, errno := syscall.RawSyscall6(unix.SYS_FUTEX, uintptr(unsafe.Pointer(word)), operation, 0, 0, 0, 0)
	return errno == 0
}

func canLendPriority() bool {
	word := new(uint32)
	return futex(word, futexLockPI) && futex(word, futexUnlockPI)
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
