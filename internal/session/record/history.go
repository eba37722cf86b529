package record

import (
	"slices"
	"time"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

const (
	// RecentSpan is how much playing is always kept.
	RecentSpan = 10 * time.Minute
	// maxHistoryBytes holds ten minutes of a MIDI cable that is never idle.
	maxHistoryBytes = 22 << 20

	passageSpan        = time.Second
	maxPassageMessages = 1 << 14
)

// A checkpoint is how the engine stood at some time.
type checkpoint struct {
	at           time.Duration
	hasSetList   bool
	entry        int
	backingPlays bool
	snapshot     []byte // nil for an engine that has just started afresh
}

// A passage is a checkpoint and the messages that followed it. A take can begin
// with any passage. Messages are only ever appended, so copies of a passage may share them.
type passage struct {
	checkpoint
	messages []message
	hasNotes bool
	thinned  bool
}

func (p *passage) bytes() int { return len(p.snapshot) + bytesIn(p.messages) }

func bytesIn(messages []message) (sum int) {
	for _, m := range messages {
		sum += m.bytes()
	}
	return sum
}

// A history is the latest playing. When it grows too large it first thins the
// controllers where they are densest, and only then forgets its oldest notes.
type history struct {
	begun    bool // there has been a checkpoint
	passages []passage
	bytes    int     // of passages
	open     passage // from the latest checkpoint on

	before  chase // what came before passages
	present chase // all that has come
}

func (h *history) add(m message) {
	h.present.follow(m)
	h.open.messages = append(h.open.messages, m)
	h.open.hasNotes = h.open.hasNotes || m.IsStrike()
	if len(h.open.messages) >= maxPassageMessages {
		stale := h.open.checkpoint // only a flood gets so far ahead of the engine's reports
		stale.at = m.at
		h.beginPassage(stale)
	}
}

// beginPassage closes the open passage. That joins the one before if it can, except that
// a first note keeps its own checkpoint, so that a take can begin right before it.
func (h *history) beginPassage(next checkpoint) {
	closed := h.open
	h.open = passage{checkpoint: next}
	if len(closed.messages) == 0 {
		return
	}
	if n := len(h.passages); n > 0 && h.passages[n-1].canTake(closed) {
		last := &h.passages[n-1]
		last.messages = append(last.messages, closed.messages...)
		h.bytes += bytesIn(closed.messages)
	} else {
		h.passages = append(h.passages, closed)
		h.bytes += closed.bytes()
	}
	h.forgetBefore(next.at - RecentSpan)
	for h.bytes > maxHistoryBytes {
		if !h.thinLargest() {
			h.forgetOldest()
		}
	}
}

func (p *passage) canTake(next passage) bool {
	return next.at-p.at < passageSpan && len(p.messages)+len(next.messages) <= maxPassageMessages &&
		(p.hasNotes || !next.hasNotes) && !p.thinned
}

func (h *history) forgetBefore(at time.Duration) {
	for len(h.passages) > 0 && h.passages[0].end() < at {
		h.forgetOldest()
	}
}

func (p *passage) end() time.Duration { return p.messages[len(p.messages)-1].at }

func (h *history) forgetOldest() {
	for _, m := range h.passages[0].messages {
		h.before.follow(m)
	}
	h.bytes -= h.passages[0].bytes()
	h.passages = slices.Delete(h.passages, 0, 1)
}

// thinLargest reports whether there was a passage left to thin.
func (h *history) thinLargest() bool {
	var largest *passage
	for i := range h.passages {
		if p := &h.passages[i]; !p.thinned && (largest == nil || len(p.messages) > len(largest.messages)) {
			largest = p
		}
	}
	if largest == nil {
		return false
	}
	h.bytes -= largest.bytes()
	largest.messages, largest.thinned = thin(largest.messages), true
	h.bytes += largest.bytes()
	return true
}

// thin returns the messages without each move of a knob or wheel that a later one replaces.
// A controller that moves only a few times keeps every move, since it may be a footswitch.
func thin(messages []message) []message {
	const fewMoves = 4
	moves, last := map[setting]int{}, map[setting]int{}
	for i, m := range messages {
		if isContinuous(m.Message) {
			moves[settingOf(m)]++
			last[settingOf(m)] = i
		}
	}
	var kept []message
	for i, m := range messages {
		if s := settingOf(m); moves[s] <= fewMoves || last[s] == i {
			kept = append(kept, m)
		}
	}
	return slices.Clone(kept) // which drops the spare capacity
}

// isContinuous reports whether a message gives a position that does not depend on those before it.
func isContinuous(m midi.Message) bool {
	switch midi.Kind(m.Status) {
	case midi.Bend, midi.Pressure, midi.KeyPressure:
		return true
	case midi.Control:
		return !m.MovesPedal() && !isBank(m.Data1) && !midi.IsParameterEntry(m.Data1) && m.Data1 < midi.CCSoundOff
	}
	return false
}

// recent returns copies of the passages that end at or after a time, and what came before them.
func (h *history) recent(since time.Duration) (chase, []passage) {
	h.forgetBefore(since)
	passages := slices.Clone(h.passages)
	if len(h.open.messages) > 0 && h.open.end() >= since {
		passages = append(passages, h.open)
	}
	return h.before.clone(), passages
}

// opening returns that of a take which begins with the open passage.
func (h *history) opening() opening { return opening{h.open.checkpoint, h.present.clone()} }
