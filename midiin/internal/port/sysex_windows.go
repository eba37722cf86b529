package port

import (
	"sync"
	"unsafe"

	"golang.org/x/sys/windows"
)

// Windows hands SysEx over in buffers that it has been lent. A long message fills one after another.
const (
	sysExBuffers = 16
	sysExBytes   = 1024
)

var (
	midiInPrepareHeader   = winmm.NewProc("midiInPrepareHeader")
	midiInUnprepareHeader = winmm.NewProc("midiInUnprepareHeader")
	midiInAddBuffer       = winmm.NewProc("midiInAddBuffer")
	midiInReset           = winmm.NewProc("midiInReset")
)

// A bufferHeader is MIDIHDR.
type bufferHeader struct {
	data             *[sysExBytes]byte
	length, recorded uint32
	_                [12]uintptr // the system's own
}

// bufferHeaderBytes is sizeof(MIDIHDR), which is packed: twelve pointers and four words.
const bufferHeaderBytes = 12*unsafe.Sizeof(uintptr(0)) + 4*4

type sysExBuffer struct {
	header bufferHeader
	data   [sysExBytes]byte
}

// lentBuffers are those of one input. Its link keeps them from the garbage collector, which moves nothing on the heap.
type lentBuffers struct {
	buffers [sysExBuffers]sysExBuffer
	// filled takes each from the callback, which may not call the system, to a goroutine that lends it again.
	filled chan *sysExBuffer
	stop   chan struct{}
	lender sync.WaitGroup
}

func newLentBuffers() *lentBuffers {
	return &lentBuffers{filled: make(chan *sysExBuffer, sysExBuffers), stop: make(chan struct{})}
}

// call ignores errors: an input that takes no buffer still has its other messages.
func (b *sysExBuffer) call(proc *windows.LazyProc, h inputHandle) {
	_, _, _ = proc.Call(uintptr(h), uintptr(unsafe.Pointer(&b.header)), bufferHeaderBytes)
}

func (l *lentBuffers) lend(h inputHandle) {
	for i := range l.buffers {
		b := &l.buffers[i]
		b.header.data, b.header.length = &b.data, sysExBytes
		b.call(midiInPrepareHeader, h)
		b.call(midiInAddBuffer, h)
	}
	l.lender.Go(func() {
		for {
			select {
			case b := <-l.filled:
				b.call(midiInAddBuffer, h)
			case <-l.stop:
				return
			}
		}
	})
}

// deliver takes the address of a header that has come back. An empty one comes only from an input that is ending.
func (l *lentBuffers) deliver(header uintptr, to Receiver) {
	for i := range l.buffers {
		if b := &l.buffers[i]; header == uintptr(unsafe.Pointer(&b.header)) && b.header.recorded > 0 {
			to.Receive(b.data[:min(b.header.recorded, sysExBytes)])
			l.filled <- b
		}
	}
}

// takeBack must come before the input can be closed.
func (l *lentBuffers) takeBack(h inputHandle) {
	close(l.stop)
	l.lender.Wait()
	_, _, _ = midiInReset.Call(uintptr(h))
	for i := range l.buffers {
		l.buffers[i].call(midiInUnprepareHeader, h)
	}
}
