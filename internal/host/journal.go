package host

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
)

// The journal's size, which also bounds what waits in the child. An engine confirms
// 30 times a second, so only a flood or a hung child fills it.
const (
	maxJournalEvents = 16384
	maxJournalEdits  = 128
)

// An entry is an edit or, if that is nil, a MIDI event.
type entry struct {
	event   engine.Event
	arrived time.Time
	edit    *edit
}

// An edit is one call of Update or ForgetPrograms.
type edit struct {
	commands []byte
	result   performance.Performance
}

func (e entry) appendTo(commands []byte) []byte {
	if e.edit != nil {
		return append(commands, e.edit.commands...)
	}
	return appendEvent(commands, e.event, e.arrived)
}

// progress counts entries. Each sort takes effect in its own order, but events may overtake edits.
type progress struct{ Events, Edits int64 }

func (p *progress) count(e entry) *int64 {
	if e.edit != nil {
		return &p.Edits
	}
	return &p.Events
}

// A checkpoint is all that an engine needs in order to go on from where another stood.
type checkpoint struct {
	performance performance.Performance
	snapshot    []byte // nil until there has been an engine
}

// A journal is a checkpoint and the entries since. Any goroutine may add. One engine
// at a time reads it: rewind, and then take and confirm, which may be on two goroutines.
type journal struct {
	mu      sync.Mutex
	changed sync.Cond
	base    checkpoint
	entries []entry
	size    progress // of entries
	closed  bool

	// The reading engine has been given entries[:taken], and has confirmed so many since its start.
	taken     int
	confirmed progress
}

func newJournal(start performance.Performance) *journal {
	j := &journal{base: checkpoint{performance: start}}
	j.changed.L = &j.mu
	return j
}

// add waits for room. Events and edits each have their own.
func (j *journal) add(e entry) {
	j.mu.Lock()
	defer j.mu.Unlock()
	limit := progress{maxJournalEvents, maxJournalEdits}
	for *j.size.count(e) >= *limit.count(e) && !j.closed {
		j.changed.Wait()
	}
	if !j.closed {
		j.entries = append(j.entries, e)
		*j.size.count(e)++
		j.changed.Broadcast()
	}
}

// rewind returns what a new engine starts from. take then gives it every entry.
func (j *journal) rewind() checkpoint {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.taken, j.confirmed = 0, progress{}
	return j.base
}

// take returns the entries that the engine has not had. It waits until there are some, or ctx ends.
func (j *journal) take(ctx context.Context) []entry {
	defer context.AfterFunc(ctx, j.wake)()
	j.mu.Lock()
	defer j.mu.Unlock()
	for j.taken == len(j.entries) && ctx.Err() == nil {
		j.changed.Wait()
	}
	fresh := slices.Clone(j.entries[j.taken:])
	j.taken = len(j.entries)
	return fresh
}

func (j *journal) wake() {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.changed.Broadcast()
}

// confirm moves the checkpoint on to a snapshot that holds so many entries, counted from the engine's start.
// An empty snapshot is the same as the one before.
func (j *journal) confirm(held progress, snapshot []byte) {
	j.mu.Lock()
	defer j.mu.Unlock()
	if len(snapshot) > 0 {
		j.base.snapshot = snapshot
	}
	kept := j.entries[:0]
	for _, e := range j.entries {
		if *j.confirmed.count(e) >= *held.count(e) {
			kept = append(kept, e)
			continue
		}
		*j.confirmed.count(e)++
		*j.size.count(e)--
		j.taken--
		if e.edit != nil {
			j.base.performance = e.edit.result
		}
	}
	clear(j.entries[len(kept):])
	j.entries = kept
	j.changed.Broadcast()
}

func (j *journal) holdsNoEdit() bool {
	j.mu.Lock()
	defer j.mu.Unlock()
	return j.size.Edits == 0
}

// close has add drop its entry, now that no engine will read it.
func (j *journal) close() {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.closed = true
	j.changed.Broadcast()
}
