package queue_test

import (
	"runtime"
	"sync"
	"testing"
	"weak"

	"github.com/sideband-synth/sideband/engine/internal/queue"
)

func TestAQueueHoldsItsCapacityAndKeepsOrderLapAfterLap(t *testing.T) {
	for _, capacity := range []int{2, 3, 8} {
		q := queue.New[int](capacity)
		pushed, popped := 0, 0
		for round := range 5 * capacity {
			for pushed-popped <= capacity && q.Push(pushed) {
				pushed++
			}
			if held := pushed - popped; held != capacity {
				t.Fatalf("a queue for %d took %d", capacity, held)
			}
			for range 1 + round%capacity {
				if got, ok := q.Pop(); !ok || got != popped {
					t.Fatalf("got %d, %v; want %d", got, ok, popped)
				}
				popped++
			}
		}
		if got, ok := q.Pop(); ok {
			t.Errorf("an empty queue gave %d", got)
		}
	}
}

// A message takes long enough to copy that the consumer can arrive in the middle.
// Every word of it is the same.
type message [4096]struct{ producer, number int32 }

func TestValuesFromManyProducersArriveWholeOnceAndInOrder(t *testing.T) {
	const producers, messagesEach = 3, 3000
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(producers + 1))
	q := queue.New[message](64)
	var group sync.WaitGroup
	defer group.Wait()
	for producer := range int32(producers) {
		group.Go(func() {
			var m message
			for number := int32(1); number <= messagesEach; number++ {
				for i := range m {
					m[i].producer, m[i].number = producer, number
				}
				for !q.Push(m) {
					runtime.Gosched()
				}
			}
		})
	}
	var latest [producers]int32
	for received := 0; received < producers*messagesEach; {
		m, ok := q.Pop()
		if !ok {
			continue
		}
		received++
		first, last := m[0], m[len(m)-1]
		if (first != last || first.number != latest[first.producer]+1) && !t.Failed() {
			t.Errorf("after numbers %v came a message that begins with %+v and ends with %+v", latest, first, last)
		}
		latest[first.producer] = first.number
	}
}

func TestAValueThatWasTakenCanBeFreed(t *testing.T) {
	q := queue.New[*message](2)
	q.Push(new(message))
	taken, _ := q.Pop()
	reference := weak.Make(taken)
	runtime.GC()
	if reference.Value() != nil {
		t.Error("the queue still points to it")
	}
	runtime.KeepAlive(q)
}

func TestPushAndPopDoNotAllocate(t *testing.T) {
	q := queue.New[[8]int](2)
	allocations := testing.AllocsPerRun(100, func() {
		q.Push([8]int{})
		q.Pop()
	})
	if allocations != 0 {
		t.Errorf("they allocate %v times", allocations)
	}
}
