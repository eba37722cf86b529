// Package realtime lets a sound driver's thread call Go as steadily as it would call C.
//
// An ordinary call from C into Go goes through Go's scheduler, which preempts the caller
// every 10 ms and leaves it to a thread of ordinary priority to hand it back. On a busy
// machine that thread is late, and so is the sound. In a process that has called [Dedicate],
// a [Callback] on Linux avoids the scheduler altogether: see worker_linux.go.
package realtime

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"sync/atomic"
)

const (
	// The callback keeps one of the runtime's processors, and the rest of the
	// process needs others, even on a machine with one core.
	leastProcessors = 4

	// Only compiling patches makes garbage to speak of. Tidy collects in a silence once
	// there is spareGarbageBytes of it, and at any time once there is mostGarbageBytes.
	spareGarbageBytes = 2 << 20
	mostGarbageBytes  = 8 << 20
	// A collection takes as long as there are pointers to follow. With thousands of patches
	// the two limits are multiplied by how many times the heap has usualScannedBytes of those.
	usualScannedBytes = 24 << 20
)

var (
	dedicated atomic.Bool
	// collections counts the calls of Collect that are under way.
	collections atomic.Int32
	// nudges wake the workers, which would otherwise hold up a collection.
	// The lock is held through the calls, since a worker's memory may be freed once it has left.
	nudges     = map[*func()]bool{}
	nudgesLock sync.Mutex
	// collectedBytes is all that had been allocated when the last collection ended.
	collectedBytes atomic.Uint64
	// scannedBytes is how much of the heap had pointers then.
	scannedBytes atomic.Uint64
)

// Dedicate gives the process over to making sound. It turns the garbage collector off, so
// the process must call Tidy after making garbage. While a Callback runs, anything but Collect
// that stops the world, such as runtime.GC or runtime.ReadMemStats, would wait for ever.
func Dedicate() {
	runtime.GOMAXPROCS(max(runtime.GOMAXPROCS(0), leastProcessors)) // which also stops the runtime from changing it
	debug.SetGCPercent(-1)
	debug.SetMemoryLimit(1<<63 - 1) // whatever GOMEMLIMIT says
	dedicated.Store(true)
}

// Collect runs a garbage collection, and gives the freed pages back, or the delay lines of the next
// effects would be cleared there and so become resident. While it lasts, a busy machine can make a callback late.
func Collect() {
	collections.Add(1)
	defer collections.Add(-1)
	nudgesLock.Lock()
	for nudge := range nudges {
		(*nudge)()
	}
	nudgesLock.Unlock()
	debug.FreeOSMemory()
	collectedBytes.Store(allocatedBytes())
	scannedBytes.Store(metric("/gc/scan/heap:bytes"))
}

// Tidy calls Collect if that is due. It is due much sooner while nothing can be heard.
func Tidy(silent bool) {
	garbage := (allocatedBytes() - collectedBytes.Load()) / max(scannedBytes.Load()/usualScannedBytes, 1)
	if garbage > mostGarbageBytes || silent && garbage > spareGarbageBytes {
		Collect()
	}
}

func allocatedBytes() uint64 { return metric("/gc/heap/allocs:bytes") }

func metric(name string) uint64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}
