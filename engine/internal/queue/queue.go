// Package queue is a bounded lock-free queue from many producers to one consumer.
package queue

import "sync/atomic"

// A Queue is a ring of cells, each with a turn that says whether it is waiting
// for a producer or for the consumer, after Dmitry Vyukov's bounded queue.
// Any goroutine may Push; only one may Pop.
type Queue[T any] struct {
	cells []cell[T]
	tail  atomic.Uint64
	head  uint64
}

type cell[T any] struct {
	turn  atomic.Uint64
	value T
}

// New returns a queue that holds so many values, at least two.
func New[T any](capacity int) *Queue[T] {
	q := &Queue[T]{cells: make([]cell[T], capacity)}
	for i := range q.cells {
		q.cells[i].turn.Store(uint64(i))
	}
	return q
}

// Push adds a value, unless the queue is full.
func (q *Queue[T]) Push(value T) bool {
	for {
		position := q.tail.Load()
		c := &q.cells[position%uint64(len(q.cells))]
		switch turn := c.turn.Load(); {
		case turn < position:
			return false
		case turn == position && q.tail.CompareAndSwap(position, position+1):
			c.value = value
			c.turn.Store(position + 1)
			return true
		}
	}
}

// Pop takes the oldest value. It never waits, not even for a producer that is halfway through a Push.
func (q *Queue[T]) Pop() (value T, ok bool) {
	c := &q.cells[q.head%uint64(len(q.cells))]
	if c.turn.Load() != q.head+1 {
		return value, false
	}
	value, c.value = c.value, value
	c.turn.Store(q.head + uint64(len(q.cells)))
	q.head++
	return value, true
}
