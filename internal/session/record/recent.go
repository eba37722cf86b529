package record

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/sideband-synth/sideband/internal/host"
)

// ErrNothingPlayed says that there is no note to save.
var ErrNothingPlayed = errors.New("nothing has been played in the last ten minutes")

// Follow takes each status of the host. The first begins the performance.
func (r *Recorder) Follow(status host.Status) {
	r.mu.Lock()
	defer r.mu.Unlock()
	h, now := &r.history, r.now()
	r.releaseSilentInputs(now)
	present := checkpoint{
		at: now, hasSetList: status.OnSetList || status.Entry > 0, entry: status.Entry,
		backingPlays: status.Backing.Playing, snapshot: status.Snapshot,
	}
	if h.begun {
		h.beginPassage(present)
		return
	}
	if !r.config.Resumed {
		present = checkpoint{at: now}
	}
	h.begun, h.open.checkpoint = true, present
	if r.midi != nil {
		r.midi.begin(opening{checkpoint: present}, cmp.Or(r.soundBegan, now))
	}
}

// SaveRecent writes the last [RecentSpan] of playing to a new MIDI file, from its first note on. It waits for the disk.
func (r *Recorder) SaveRecent(path string) (saved Status, err error) {
	r.mu.Lock()
	now := r.now()
	r.releaseSilentInputs(now)
	before, passages := r.history.recent(now - RecentSpan)
	r.mu.Unlock()

	first := slices.IndexFunc(passages, func(p passage) bool { return p.hasNotes })
	if first < 0 {
		return Status{}, ErrNothingPlayed
	}
	for _, p := range passages[:first] {
		for _, m := range p.messages {
			before.follow(m)
		}
	}
	passages = passages[first:]
	t, began := newTrack(opening{passages[0].checkpoint, before}, r.config.Controls()), passages[0].beginning()
	for _, p := range passages {
		for _, m := range p.messages {
			t.add(m.at-began, m)
			if m.IsStrike() {
				saved.Notes++
			}
		}
	}
	end := passages[len(passages)-1].end()
	if len(t.down) > 0 {
		end = now
	}
	saved.MIDI, saved.Seconds = path, (end - began).Seconds()
	file := diskFile{path: path}
	return saved, errors.Join(file.replace(wholeFile(t.take(), t.ending(end-began))), file.close())
}

// beginning is the time of a passage's checkpoint, which keeps a backing song in step, unless that is long before its first note.
func (p *passage) beginning() time.Duration {
	note := p.messages[slices.IndexFunc(p.messages, message.IsStrike)]
	return max(min(p.at, note.at), note.at-reportSpan)
}
