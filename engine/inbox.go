package engine

import (
	"slices"
	"time"

	"github.com/sideband-synth/sideband/engine/internal/queue"
	"github.com/sideband-synth/sideband/patch"
)

const (
	inboxSize = 1024
	// fullWait is how long a producer sleeps before it tries a full queue again.
	fullWait = 250 * time.Microsecond
	// floodFrames is how close together controller moves must come to be merged.
	floodFrames = 128
	// floodLetters is how many must be waiting before any is merged.
	floodLetters = 4
	// floodSearch bounds the search for a move to merge with.
	floodSearch = 64
)

// A letter is an event, or else a change of patch.
type letter struct {
	Event
	fresh    *instrument
	replaces *patch.Patch
}

// An inbox carries live input to Render. Any goroutine may post; the rest is Render's.
type inbox struct {
	queue *queue.Queue[letter]
	// waiting is sorted by frame, and has been read up to first.
	waiting []letter
	first   int
	// arrivals is how many letters the latest collect has taken.
	arrivals int
}

func newInbox() inbox {
	return inbox{queue: queue.New[letter](inboxSize), waiting: make([]letter, 0, 2*inboxSize)}
}

func (in *inbox) post(l letter) {
	for !in.queue.Push(l) {
		time.Sleep(fullWait)
	}
}

// collect takes what has been posted, but no more than one queueful, so that
// producers cannot keep Render here.
func (in *inbox) collect(now int64, live bool) {
	in.waiting, in.first = slices.Delete(in.waiting, 0, in.first), 0
	flooded := live && in.arrivals >= floodLetters
	in.arrivals = 0
	for range min(inboxSize, cap(in.waiting)-len(in.waiting)) {
		l, ok := in.queue.Pop()
		if !ok {
			return
		}
		in.arrivals++
		l.Frame = max(l.Frame, now)
		place := len(in.waiting)
		for place > 0 && in.waiting[place-1].Frame > l.Frame {
			place--
		}
		flooded = flooded || live && len(in.waiting) >= floodLetters
		if !flooded || !merge(in.waiting[max(place-floodSearch, 0):place], &l, now) {
			in.waiting = slices.Insert(in.waiting, place, l)
		}
	}
}

// merge thins a flood. Every voice's buffer is cut at each event, so a move that comes hard
// on a cut joins it. It replaces the last move of its controller there, but never across any
// other message, nor across the middle of the controller's travel, where it may be a switch.
func merge(before []letter, l *letter, now int64) bool {
	if !l.isMove() {
		return false
	}
	cut := now
	if len(before) > 0 {
		cut = before[len(before)-1].Frame
	}
	if l.Frame-cut >= floodFrames {
		return false
	}
	l.Frame = cut
	for i := range slices.Backward(before) {
		earlier := &before[i]
		if !earlier.isMove() || earlier.Frame != cut {
			break
		}
		if earlier.Status == l.Status && earlier.controller() == l.controller() {
			if earlier.Source != l.Source || isDown(earlier.position()) != isDown(l.position()) {
				break
			}
			earlier.Data1, earlier.Data2 = l.Data1, l.Data2
			return true
		}
	}
	return false
}

// next is the frame of the first letter.
func (in *inbox) next() int64 {
	if in.first == len(in.waiting) {
		return never
	}
	return in.waiting[in.first].Frame
}

func (in *inbox) take() letter {
	in.first++
	return in.waiting[in.first-1]
}

// isMove reports whether only the latest of such events matters.
func (e Event) isMove() bool {
	switch e.kind() {
	case statusBend, statusPressure, statusKeyPressure:
		return true
	case statusControl:
		return isContinuous(e.Data1)
	default:
		return false
	}
}

// controller tells apart the moves that share a status.
func (e Event) controller() byte {
	if e.kind() == statusBend || e.kind() == statusPressure {
		return 0
	}
	return e.Data1
}

// position is the upper seven bits of a move.
func (e Event) position() byte {
	if e.kind() == statusPressure {
		return e.Data1
	}
	return e.Data2
}
