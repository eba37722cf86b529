package osthread

import (
	"runtime"
	"sync"
	"syscall"
	"testing"
	"time"
)

func TestCallsAndIdleWorkShareOneThreadThatNothingElseUses(t *testing.T) {
	idled := make(chan int, 1)
	thread := Start(time.Millisecond, func() {
		select {
		case idled <- syscall.Gettid():
		default:
		}
	})
	want := <-idled
	var callers sync.WaitGroup
	for range 8 {
		callers.Go(func() {
			for range 200 {
				var got int
				thread.Do(func() {
					runtime.Gosched() // after which a goroutine that is not locked may move
					got = syscall.Gettid()
				})
				if own := syscall.Gettid(); got != want || own == want {
					t.Errorf("thread %d called on thread %d, and idle work is on %d", own, got, want)
					return
				}
			}
		})
	}
	callers.Wait()
}
