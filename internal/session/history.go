package session

import (
	"fmt"
	"slices"
	"sync/atomic"
	"time"
)

const (
	maxUndoSteps = 500 // for each history
	// Steps of one key within gestureTime of each other are undone together.
	gestureTime = 600 * time.Millisecond
	// maxCrossings is how many other edits may come in the middle of a drag that is still one step of undo.
	maxCrossings = 16
)

// A moment orders what happens in all histories. A later one is larger, and 0 is never.
type moment int64

var moments atomic.Int64

func nextMoment() moment { return moment(moments.Add(1)) }

// A direction is a way through a history.
type direction int

const (
	back    direction = iota // undo
	forward                  // redo
)

// A gesture says which edits are undone together. The zero value is an edit that stands alone.
type gesture struct {
	drag string    // the name of a drag, which lasts however long it pauses
	key  string    // or else the key that is stepped,
	at   time.Time // and when
}

// stepping is the gesture of one step of a key. The key "" stands alone.
func (s *Session) stepping(key string) gesture { return gesture{key: key, at: s.config.Clock()} }

// A version is what one undo or redo returns to.
type version[V any] struct {
	value V
	at    moment // when it was left
	drag  string // the drag that left it, or ""
}

// A history has the earlier and the undone versions of a patch, a setup or a set list. The zero value is empty.
type history[V any] struct {
	past, future []version[V] // the nearest is last
	editedAt     moment
	latest       gesture
}

// marks are the moments by which several histories are undone in one order.
type marks struct {
	undo, redo moment // of the nearest versions
	edited     moment
}

func (h *history[V]) marks() marks {
	m := marks{edited: h.editedAt}
	if len(h.past) > 0 {
		m.undo = h.past[len(h.past)-1].at
	}
	if len(h.future) > 0 {
		m.redo = h.future[len(h.future)-1].at
	}
	return m
}

// remember makes a version what the next undo returns to.
func (h *history[V]) remember(before V) { h.record(gesture{}, before, nil) }

// record follows an edit, which is a new step of undo unless its gesture goes on. Where other edits have come
// in the middle of a drag, replay, unless it is nil, makes this edit in their versions too, so that undoing them leaves the drag whole.
func (h *history[V]) record(g gesture, before V, replay func(V) V) {
	start, goesOn := h.startOf(g)
	h.future, h.editedAt, h.latest = nil, nextMoment(), g
	if !goesOn {
		h.past = append(h.past, version[V]{before, h.editedAt, g.drag})
		h.past = slices.Delete(h.past, 0, max(len(h.past)-maxUndoSteps, 0))
		return
	}
	for i := start + 1; i < len(h.past) && replay != nil; i++ {
		h.past[i].value = replay(h.past[i].value)
	}
}

// dropRoundTrip forgets the latest step if it is that of a drag which has come back to where it began.
func (h *history[V]) dropRoundTrip(g gesture, isPresent func(start V) bool) (dropped bool) {
	start, goesOn := h.startOf(g)
	if dropped = g.drag != "" && goesOn && start == len(h.past)-1 && isPresent(h.past[start].value); dropped {
		h.skip(back)
	}
	return dropped
}

// backdate says that the latest edit was made before it was remembered.
func (h *history[V]) backdate(to marks) {
	h.editedAt = to.edited
	if len(h.past) > 0 {
		h.past[len(h.past)-1].at = to.undo
	}
}

// startOf returns the position in the past of the version that a gesture left, if it has begun.
func (h *history[V]) startOf(g gesture) (position int, goesOn bool) {
	last := len(h.past) - 1
	if g.drag == "" {
		return last, last >= 0 && g.key != "" && g.key == h.latest.key && g.at.Sub(h.latest.at) <= gestureTime
	}
	for i := last; i >= max(last-maxCrossings, 0); i-- {
		if h.past[i].drag == g.drag {
			return i, true
		}
	}
	return 0, false
}

// endGestures makes the next edit a step of its own.
func (h *history[V]) endGestures() {
	h.latest = gesture{}
	for i := range h.past {
		h.past[i].drag = ""
	}
}

func (h *history[V]) side(way direction) (ahead, behind *[]version[V]) {
	if way == back {
		return &h.past, &h.future
	}
	return &h.future, &h.past
}

// peek returns the nearest version in a direction.
func (h *history[V]) peek(way direction) (value V, ok bool) {
	if ahead, _ := h.side(way); len(*ahead) > 0 {
		return (*ahead)[len(*ahead)-1].value, true
	}
	return value, false
}

// skip forgets the version that peek has returned.
func (h *history[V]) skip(way direction) {
	ahead, _ := h.side(way)
	*ahead = slices.Delete(*ahead, len(*ahead)-1, len(*ahead))
}

// passOver forgets a version that cannot be played, which would otherwise bar the way to all beyond it.
func (h *history[V]) passOver(way direction, cause error) error {
	h.skip(way)
	h.endGestures()
	return fmt.Errorf("that step is skipped: %w", cause)
}

// travel follows a move to the version that peek has returned, from the one that was present.
func (h *history[V]) travel(way direction, present V) {
	h.skip(way)
	_, behind := h.side(way)
	*behind = append(*behind, version[V]{value: present, at: nextMoment()})
	h.endGestures()
}

// rewrite changes every version.
func (h *history[V]) rewrite(change func(V) V) {
	for _, versions := range [][]version[V]{h.past, h.future} {
		for i := range versions {
			versions[i].value = change(versions[i].value)
		}
	}
}
