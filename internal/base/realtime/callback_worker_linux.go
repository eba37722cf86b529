//go:build cgo

package realtime

// #include "callback.h"
import "C"

import (
	"time"
	"unsafe"
)

// idleInterval is how soon a worker whose device has stalled notices Collect or Close.
const idleInterval = 20 * time.Millisecond

// startWorker leaves the driver to call Go directly where the kernel cannot lend priority.
func (c *Callback) startWorker() {
	if !canLendPriority() {
		return
	}
	turn := (*uint32)(&c.c.turn)
	w := worker{
		calls: turn, handed: turn, done: new(uint32), busy: (*[2]uint32)(unsafe.Pointer(&c.c.busy)),
		scope: thisProcess, patience: idleInterval, closed: &c.closed, work: c.fillBuffer, between: func() {},
	}
	c.c.worker = C.int32_t(w.start(&c.helpers))
}

func canLendPriority() bool {
	word := new(uint32)
	return futex(word, thisProcess|futexLockPI, 0) && futex(word, thisProcess|futexUnlockPI, 0)
}
