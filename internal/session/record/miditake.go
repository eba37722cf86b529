package record

import (
	"errors"
	"fmt"
	"slices"
	"sort"
	"time"
)

const (
	flushInterval = 250 * time.Millisecond
	// maxWaiting is how many messages may wait for the disk: over a quarter of an hour of a MIDI cable that is never idle.
	maxWaiting = 1 << 20
	// reportSpan is the most by which the latest checkpoint is older than the present, while there is sound.
	reportSpan = 50 * time.Millisecond
)

var errBacklog = errors.New("the disk has fallen too far behind")

// A midiTake is the queue of messages between Hear and a MIDI file.
type midiTake struct {
	writing
	recorder  *Recorder
	besideWAV bool
	stopping  chan struct{}

	// The recorder's lock guards these. Until the take has begun, it has no opening and writes nothing.
	begun      bool
	began      time.Duration
	opening    opening
	waiting    []message
	blocks     []blockArrival
	notes      int
	overflowed bool
	stopped    bool
	stoppedAt  time.Duration

	// These are the goroutine's own.
	clock   soundClock
	disk    *diskFile
	file    midiFile
	track   *track
	skipped time.Duration // the length of the take's earlier files
}

func (r *Recorder) newMIDITake(files Files, replace bool) *midiTake {
	t := &midiTake{
		writing: writing{path: files.MIDI, done: make(chan struct{})}, recorder: r, besideWAV: files.WAV != "",
		stopping: make(chan struct{}), disk: &diskFile{path: files.MIDI, mayExist: replace},
	}
	for _, m := range r.history.open.messages {
		t.add(m)
	}
	if h := &r.history; h.begun {
		t.begin(h.opening(), max(h.open.at, r.now()-reportSpan))
	}
	return t
}

func (t *midiTake) running() bool { return t != nil && !t.ended() }

func (t *midiTake) begin(start opening, at time.Duration) {
	t.begun, t.began, t.opening = true, at, start
}

func (t *midiTake) add(m message) {
	t.overflowed = t.overflowed || len(t.waiting) >= maxWaiting
	if t.overflowed {
		return
	}
	t.waiting = append(t.waiting, m)
	if m.IsStrike() {
		t.notes++
	}
}

func (t *midiTake) stop(at time.Duration) {
	t.stopped, t.stoppedAt = true, at
	close(t.stopping)
}

func (t *midiTake) run() {
	defer close(t.done)
	ticker := time.NewTicker(flushInterval)
	defer ticker.Stop()
	for {
		last, err := t.flush()
		if err != nil && last {
			t.closeErr = err
		} else if err != nil {
			t.recorder.config.Report(failureNotice(t.disk.path, err))
		}
		if err != nil || last {
			t.closeErr = errors.Join(t.closeErr, t.disk.close())
			return
		}
		select {
		case <-ticker.C:
		case <-t.stopping:
		}
	}
}

// A batch is the messages up to a time.
type batch struct {
	messages                []message
	until                   time.Duration
	begun, last, overflowed bool
}

// nextBatch leaves the messages waiting whose place in the WAV file is not yet known.
func (t *midiTake) nextBatch() batch {
	r := t.recorder
	r.mu.Lock()
	defer r.mu.Unlock()
	b := batch{until: r.now(), begun: t.begun, last: t.stopped, overflowed: t.overflowed}
	if !t.begun {
		return b
	}
	r.releaseSilentInputs(b.until)
	switch {
	case t.stopped:
		b.until = t.stoppedAt
	case t.besideWAV && !t.overflowed:
		b.until -= lookAheadSpan
	}
	due := sort.Search(len(t.waiting), func(i int) bool { return t.waiting[i].at > b.until })
	b.messages, t.waiting = t.waiting[:due], slices.Clone(t.waiting[due:])
	t.clock.ahead, t.blocks = append(t.clock.ahead, t.blocks...), nil
	return b
}

// flush writes what is due, and reports whether that was the end of the take.
func (t *midiTake) flush() (last bool, err error) {
	b := t.nextBatch()
	if !b.begun {
		return b.last, nil
	}
	if t.track == nil {
		t.beginFile(t.opening)
	}
	var at time.Duration
	for _, m := range b.messages {
		if at, err = t.reach(m.at); err != nil {
			return b.last, err
		}
		t.track.add(at, m)
	}
	if b.overflowed {
		return b.last, errors.Join(fmt.Errorf("cannot write %s: %w", t.disk.path, errBacklog), t.endFile(at, true))
	}
	if at, err = t.reach(b.until); err != nil {
		return b.last, err
	}
	switch {
	case b.last:
		return true, t.endFile(at, true)
	case len(t.track.data) == 0 && len(t.track.down) == 0: // a silence needs no writing
		return false, nil
	}
	return false, t.file.append(t.track.take(), t.track.ending(at))
}

// reach returns a time's place in the file. A file that cannot go so far is ended, and the take goes on in another.
func (t *midiTake) reach(when time.Duration) (time.Duration, error) {
	at := when - t.began
	if t.besideWAV {
		at = t.clock.place(when)
	}
	if !t.track.isFull(at - t.skipped) {
		return at - t.skipped, nil
	}
	if err := errors.Join(t.endFile(at-t.skipped, false), t.disk.close()); err != nil {
		return 0, err
	}
	r := t.recorder
	r.mu.Lock()
	start := r.history.opening()
	r.mu.Unlock()
	t.disk, t.skipped = &diskFile{path: unused(t.path)}, at
	t.beginFile(start)
	r.config.Report("A MIDI file holds 12 hours, or some four million messages; the recording goes on in " + t.disk.path + ".")
	return 0, nil
}

func (t *midiTake) beginFile(start opening) {
	t.track, t.file = newTrack(start, t.recorder.config.Controls()), midiFile{disk: t.disk}
}

func (t *midiTake) endFile(at time.Duration, last bool) error {
	ending := t.track.ending(at)
	if err := t.file.append(t.track.take(), ending); err != nil {
		return err
	}
	t.whole.Store(last)
	_ = t.file.trim(ending) // on a full disk the padding stays, and does no harm
	return nil
}
