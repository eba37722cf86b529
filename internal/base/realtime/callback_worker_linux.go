//go:build cgo

package realtime

// #include "callback.h"
import "C"

import "unsafe"

// startWorker leaves the driver to call Go directly where the kernel cannot lend priority.
func (c *Callback) startWorker() {
	if !canLendPriority() {
		return
	}
	w := &worker{
		calls: (*uint32)(&c.c.calls), handed: (*uint32)(&c.c.turn), done: new(uint32), busy: (*[2]uint32)(unsafe.Pointer(&c.c.busy)),
		scope: thisProcess, work: c.fillBuffer, between: func() {},
	}
	c.c.worker, c.stopWorker = C.int32_t(w.start()), w.stop
}

func canLendPriority() bool {
	word := new(uint32)
	return futex(word, thisProcess|futexLockPI, 0) && futex(word, thisProcess|futexUnlockPI, 0)
}
