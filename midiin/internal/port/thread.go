//go:build !windows

package port

import (
	"runtime"
	"time"
)

// A thread makes calls on one thread of the operating system, which lasts as
// long as the process. Any goroutine may use it.
type thread chan<- func()

// startThread starts a thread that also calls idle at an interval.
func startThread(interval time.Duration, idle func()) thread {
	calls := make(chan func())
	go func() {
		runtime.LockOSThread()
		ticks := time.Tick(interval)
		for {
			select {
			case call := <-calls:
				call()
			case <-ticks:
				idle()
			}
		}
	}()
	return calls
}

// do returns once the call has been made. The call must not use do itself.
func (t thread) do(call func()) {
	done := make(chan struct{})
	t <- func() {
		defer close(done)
		call()
	}
	<-done
}
