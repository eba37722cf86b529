package engine

import (
	"sync"
	"sync/atomic"
)

// A backlog holds the commands that the inbox has no other room for, as a binary heap
// with the earliest on top. Render may not allocate, so those who post make the room:
// each calls reserve first. The rest is Render's.
type backlog struct {
	heap []command

	// pending counts the commands that have been posted and have not yet acted.
	pending atomic.Int64
	// room is the capacity of the largest array so far, and larger is that array until Render takes it.
	room   atomic.Int64
	larger atomic.Pointer[[]command]
	grow   sync.Mutex
}

// reserve counts one more command, and makes sure that the heap can take it.
func (b *backlog) reserve() {
	needed := b.pending.Add(1) - waitingSize
	if needed <= b.room.Load() {
		return
	}
	b.grow.Lock()
	defer b.grow.Unlock()
	if needed > b.room.Load() {
		array := make([]command, 0, max(2*needed, waitingSize))
		b.larger.Store(&array)
		b.room.Store(int64(cap(array)))
	}
}

// release counts a command that has acted.
func (b *backlog) release() { b.pending.Add(-1) }

func (b *backlog) empty() bool { return len(b.heap) == 0 }

func (b *backlog) earliest() *command { return &b.heap[0] }

func (b *backlog) push(c command) {
	if array := b.larger.Swap(nil); array != nil {
		b.heap = append(*array, b.heap...)
	}
	b.heap = append(b.heap, c)
	for i := len(b.heap) - 1; i > 0; {
		parent := (i - 1) / 2
		if !b.heap[i].before(&b.heap[parent]) {
			return
		}
		b.heap[i], b.heap[parent] = b.heap[parent], b.heap[i]
		i = parent
	}
}

func (b *backlog) pop() command {
	earliest, last := b.heap[0], len(b.heap)-1
	b.heap[0] = b.heap[last]
	b.heap[last] = command{}
	b.heap = b.heap[:last]
	for i := 0; 2*i+1 < last; {
		child := 2*i + 1
		if child+1 < last && b.heap[child+1].before(&b.heap[child]) {
			child++
		}
		if !b.heap[child].before(&b.heap[i]) {
			break
		}
		b.heap[i], b.heap[child] = b.heap[child], b.heap[i]
		i = child
	}
	return earliest
}
