package engine

import (
	"slices"
	"time"

	"github.com/sideband-synth/sideband/engine/internal/queue"
)

const (
	queueSize = 1024
	// waitingSize is how many commands are kept sorted. Any more go to the backlog.
	waitingSize = 2 * queueSize
	// fullWait is how long a producer sleeps before it tries a full queue again.
	fullWait = 250 * time.Microsecond
)

// A change is something that another goroutine has built for Render: a layout, a tuning or a snapshot.
type change interface{ applyTo(*synth) }

// A command is an event, or else a change. Both act at the event's Frame.
type command struct {
	Event
	change change
	// order counts the commands as they arrive, and decides between those of one frame.
	order int64
	// merged is how many later moves this one has taken the place of.
	merged int64
}

func (c *command) before(other *command) bool {
	return c.Frame < other.Frame || c.Frame == other.Frame && c.order < other.order
}

// An inbox carries commands to Render, and gives them out in order of time.
// Any goroutine may post; the rest is Render's.
type inbox struct {
	queue   *queue.Queue[command]
	backlog backlog
	thins   bool

	// waiting is sorted, and has been taken up to first.
	waiting []command
	first   int
	// received counts every command, and arrivals those of the latest collect that can make a flood.
	received int64
	arrivals int
	// changeFrame is that of the latest change. What is posted after a change never acts before it.
	changeFrame int64
}

func (in *inbox) init(thins bool) {
	in.queue, in.waiting, in.thins = queue.New[command](queueSize), make([]command, 0, waitingSize), thins
}

func (in *inbox) post(c command) {
	in.backlog.reserve()
	for !in.queue.Push(c) {
		time.Sleep(fullWait)
	}
}

func (in *inbox) postChange(frame int64, c change) {
	in.post(command{Event: Event{Frame: frame}, change: c})
}

// collect takes what has been posted, but no more than one queueful, so that
// producers cannot keep Render here.
func (in *inbox) collect(now int64) {
	in.waiting, in.first = slices.Delete(in.waiting, 0, in.first), 0
	flooded := in.arrivals >= floodCommands
	in.arrivals = 0
	for range queueSize {
		c, ok := in.queue.Pop()
		if !ok {
			return
		}
		in.received++
		if c.addsToFlood() {
			in.arrivals++
		}
		c.order, c.Frame = in.received, max(c.Frame, now, in.changeFrame)
		if c.change != nil {
			in.changeFrame = c.Frame
		}
		if len(in.waiting) == waitingSize {
			in.backlog.push(c)
			continue
		}
		place := len(in.waiting)
		for place > 0 && in.waiting[place-1].Frame > c.Frame {
			place--
		}
		flooded = flooded || isFlood(in.waiting)
		if in.thins && flooded && in.backlog.empty() && merge(in.waiting[:place], &c, now) {
			in.backlog.release()
		} else {
			in.waiting = slices.Insert(in.waiting, place, c)
		}
	}
}

// backlogIsNext reports whether the earliest command is in the backlog.
func (in *inbox) backlogIsNext() bool {
	return !in.backlog.empty() && (in.first == len(in.waiting) || in.backlog.earliest().before(&in.waiting[in.first]))
}

// earliest returns nil if there is no command.
func (in *inbox) earliest() *command {
	switch {
	case in.backlogIsNext():
		return in.backlog.earliest()
	case in.first < len(in.waiting):
		return &in.waiting[in.first]
	default:
		return nil
	}
}

// next is the frame of the earliest command.
func (in *inbox) next() int64 {
	if c := in.earliest(); c != nil {
		return c.Frame
	}
	return never
}

func (in *inbox) changeIsDue(now int64) bool { return in.next() <= now && in.earliest().change != nil }

func (in *inbox) take() command {
	in.backlog.release()
	if in.backlogIsNext() {
		return in.backlog.pop()
	}
	in.first++
	return in.waiting[in.first-1]
}
