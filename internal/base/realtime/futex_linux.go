package realtime

import (
	"sync/atomic"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

// The operations of futex(2).
const (
	futexWait     = 0
	futexWake     = 1
	futexLockPI   = 6
	futexUnlockPI = 7
)

// A futexScope says who may use a futex, and is added to its operations.
type futexScope uintptr

const (
	anyProcess  futexScope = 0
	thisProcess futexScope = 128
)

// futex is for the operations that do not sleep.
func futex(word *uint32, operation futexScope, value uintptr) (ok bool) {
	_, _, errno := syscall.RawSyscall6(unix.SYS_FUTEX, uintptr(unsafe.Pointer(word)), uintptr(operation), value, 0, 0, 0)
	return errno == 0
}

// awaitChange sleeps while a word has a value, until it is woken or the time is over.
func awaitChange(word *uint32, scope futexScope, value uint32, patience time.Duration) {
	timeout := unix.NsecToTimespec(int64(patience))
	_, _, _ = syscall.Syscall6(unix.SYS_FUTEX, uintptr(unsafe.Pointer(word)), uintptr(scope|futexWait), uintptr(value),
		uintptr(unsafe.Pointer(&timeout)), 0, 0)
}

// A Signal lets a worker wake one goroutine, which a channel could not do without a lock. The zero value is lowered.
type Signal struct{ raised uint32 }

// Raise never waits.
func (s *Signal) Raise() {
	if atomic.SwapUint32(&s.raised, 1) == 0 {
		futex(&s.raised, thisProcess|futexWake, 1)
	}
}

// Await returns once the signal is raised or the time is over, and lowers it.
func (s *Signal) Await(patience time.Duration) {
	if atomic.LoadUint32(&s.raised) == 0 {
		awaitChange(&s.raised, thisProcess, 0, patience)
	}
	atomic.StoreUint32(&s.raised, 0)
}
