//go:build cgo

package realtime

// #include <stdlib.h>
// #include "callback.h"
import "C"

import (
	"runtime"
	"runtime/cgo"
	"sync"
	"sync/atomic"
	"unsafe"
)

// A Fill writes one buffer to every channel. underflow says that the last one came late.
// It must not lock, allocate, block or do I/O.
type Fill func(channels [][]float32, underflow bool)

// A Callback is a Fill that a driver can call from C. One goroutine calls Start,
// Promote and Close; any may call Priority.
type Callback struct {
	c        *C.callback
	handle   cgo.Handle
	fill     Fill
	channels [][]float32
	pinner   runtime.Pinner

	priority   atomic.Value // a string
	closing    chan struct{}
	stopWorker func()
	helpers    sync.WaitGroup
}

// NewCallback returns a callback for a device with so many channels.
func NewCallback(fill Fill, channels int) *Callback {
	c := &Callback{fill: fill, channels: make([][]float32, channels), closing: make(chan struct{}), stopWorker: func() {}}
	c.handle = cgo.NewHandle(c)
	c.c = (*C.callback)(C.calloc(1, C.sizeof_callback))
	c.c.call = (*[0]byte)(C.callback_call)
	c.c.handle = C.uintptr_t(c.handle)
	c.c.channel_count = C.int(channels)
	return c
}

// Pointer is the callback of callback.h, for the driver.
func (c *Callback) Pointer() unsafe.Pointer { return unsafe.Pointer(c.c) }

// Start must come before the driver's first call. The rest is the Fill's to allow.
func (c *Callback) Start(rate int, rest *Rest) {
	c.pinner.Pin(rest)
	c.c.rest = (*C.rest)(unsafe.Pointer(rest))
	c.c.rate = C.int(rate)
	if dedicated.Load() {
		c.startWorker()
	}
}

// Priority is "real-time" or "normal". It is "" before the driver's first call,
// and on systems where the driver alone sees to its thread.
func (c *Callback) Priority() string {
	priority, _ := c.priority.Load().(string)
	return priority
}

// Close must come after the driver's last call.
func (c *Callback) Close() {
	close(c.closing)
	c.stopWorker()
	c.helpers.Wait()
	c.handle.Delete()
	C.free(unsafe.Pointer(c.c))
	c.pinner.Unpin()
}

//export fillDirectly
func fillDirectly(handle C.uintptr_t) { cgo.Handle(handle).Value().(*Callback).fillBuffer() }

func (c *Callback) fillBuffer() {
	for i, samples := range unsafe.Slice(c.c.channels, len(c.channels)) {
		c.channels[i] = unsafe.Slice((*float32)(samples), c.c.frames)
	}
	c.fill(c.channels, c.c.underflow != 0)
}
