// Package osthread serves libraries that must always be called from the same thread.
package osthread

import (
	"runtime"
	"time"
)

// A Thread makes calls on one thread of the operating system, which lasts as
// long as the process. Any goroutine may use it.
type Thread chan<- func()

// Start starts a thread that also calls idle at an interval, unless that is 0.
func Start(interval time.Duration, idle func()) Thread {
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

// Do returns once the call has been made. The call must not use Do itself.
func (t Thread) Do(call func()) {
	done := make(chan struct{})
	t <- func() {
		defer close(done)
		call()
	}
	<-done
}
