package engine

import (
	"math"
	"slices"
	"sync/atomic"
)

const (
	maxShownNotes = 4
	// searchedVoices bounds the work of finding the latest notes.
	searchedVoices = 16
)

// A NoteStatus is the latest note that a zone has played.
type NoteStatus struct {
	Zone ZoneID
	// Key and Velocity are as the patch has them, after the zone's transposition and the velocity curve.
	Key, Velocity int
	// Hz is the key's frequency, and Semitones the bend that adds to it.
	Hz, Semitones float64
	// Gain is what the channel's volume and expression make of its level.
	Gain float64
	// Sounding is false once it has ended. Until then, Seconds is its age and HeldSeconds for how long nothing damped it.
	Sounding             bool
	Seconds, HeldSeconds float64
}

// A shownNote is a NoteStatus whose times are frames of the engine's clock, so that it seldom changes.
type shownNote struct {
	zone                ZoneID
	key, velocity       int
	hz, semitones, gain float64
	sounding            bool
	born, keyUp         int64
}

// publishedNotes holds the latest note of each of a few zones, the newest first.
type publishedNotes struct {
	stored [maxShownNotes]shownNote // Render's own
	notes  [maxShownNotes]publishedNote
}

type publishedNote struct {
	zone                atomic.Uint32
	key, velocity       atomic.Int32
	hz, semitones, gain atomic.Uint64
	sounding            atomic.Bool
	born, keyUp         atomic.Int64
}

func (p *publishedNotes) store(ns *notes) {
	var latest [maxShownNotes]shownNote
	count := 0
	wants := func(zone ZoneID) bool {
		return count < len(latest) && !slices.ContainsFunc(latest[:count], func(n shownNote) bool { return n.zone == zone })
	}
	active := ns.pool.Active()
	for _, v := range slices.Backward(active[max(len(active)-searchedVoices, 0):]) {
		if n := &ns.bySlot[v.Slot()]; !v.Fading() && wants(n.zone.id) {
			latest[count] = n.shown()
			count++
		}
	}
	for _, earlier := range p.stored {
		if earlier.velocity > 0 && wants(earlier.zone) {
			earlier.sounding = false
			latest[count] = earlier
			count++
		}
	}
	for i := range latest {
		if latest[i] != p.stored[i] {
			p.stored[i] = latest[i]
			p.notes[i].store(&latest[i])
		}
	}
}

func (n *note) shown() shownNote {
	expression, keyUp := n.expression(), int64(math.MaxInt64)
	if n.released || n.damping > 0 {
		keyUp = n.keyUp
	}
	return shownNote{
		zone: n.zone.id, key: n.pitch.patchKey, velocity: int(n.velocity), sounding: true,
		hz: n.voice.Hz(), semitones: expression.Semitones, gain: expression.Gain, born: n.born, keyUp: keyUp,
	}
}

func (p *publishedNote) store(n *shownNote) {
	p.zone.Store(uint32(n.zone))
	p.key.Store(int32(n.key))
	p.velocity.Store(int32(n.velocity))
	p.hz.Store(math.Float64bits(n.hz))
	p.semitones.Store(math.Float64bits(n.semitones))
	p.gain.Store(math.Float64bits(n.gain))
	p.sounding.Store(n.sounding)
	p.born.Store(n.born)
	p.keyUp.Store(n.keyUp)
}

func (p *publishedNotes) load(frame int64, rate float64) (all [maxShownNotes]NoteStatus) {
	for i := range all {
		n := &p.notes[i]
		all[i] = NoteStatus{
			Zone: ZoneID(n.zone.Load()), Key: int(n.key.Load()), Velocity: int(n.velocity.Load()), Sounding: n.sounding.Load(),
			Hz: math.Float64frombits(n.hz.Load()), Semitones: math.Float64frombits(n.semitones.Load()), Gain: math.Float64frombits(n.gain.Load()),
		}
		if all[i].Sounding {
			born := n.born.Load()
			all[i].Seconds = float64(max(frame-born, 0)) / rate
			all[i].HeldSeconds = float64(max(min(frame, n.keyUp.Load())-born, 0)) / rate
		}
	}
	return all
}
