package engine

import (
	"slices"

	"github.com/sideband-synth/sideband/voice"
)

const (
	// sensingSeconds of silence from a keyboard that sends active sensing mean that it has gone.
	sensingSeconds = 0.33
	// maxKeyboards is how many sources may hold a pedal or be sensing at one time.
	maxKeyboards = 64
	maxHeldKeys  = 256
)

// A keyboard is what the engine remembers of one source, besides its keys.
type keyboard struct {
	source uint16
	// The pedals that are down, one bit to a channel.
	sustain, sostenuto, soft uint16
	// deadline is when it must next be heard from, or 0 if it does not send active sensing.
	deadline int64
}

func (k *keyboard) idle() bool { return *k == keyboard{source: k.source} }

type keyboards struct {
	entries [maxKeyboards]keyboard
	used    int
}

// find returns a source's entry. A new source takes over an idle one, since
// that has nothing to remember. With none idle, the last entry changes hands.
func (ks *keyboards) find(source uint16) *keyboard {
	spare := min(ks.used, maxKeyboards-1)
	for i := range ks.entries[:ks.used] {
		if k := &ks.entries[i]; k.source == source {
			return k
		} else if k.idle() {
			spare = i
		}
	}
	ks.used = max(ks.used, spare+1)
	ks.entries[spare] = keyboard{source: source}
	return &ks.entries[spare]
}

func (ks *keyboards) heard(event Event, deadline int64) {
	if k := ks.find(event.Source); k.deadline != 0 || event.Status == statusSensing {
		k.deadline = deadline
	}
}

func (e *Engine) releaseSilentKeyboards() {
	for _, k := range e.keyboards.entries[:e.keyboards.used] {
		if k.deadline != 0 && e.frame >= k.deadline {
			e.releaseSource(k.source)
		}
	}
}

// releaseSource lifts every key and pedal of a source.
func (e *Engine) releaseSource(source uint16) {
	k := e.keyboards.find(source)
	for i := range e.channels {
		c := &e.channels[i]
		if k.sustain&c.bit() != 0 {
			e.move(c, ccSustain, 0) // it may have been holding the rotors
		}
		c.held.remove(func(key heldKey) bool { return key.source == source })
	}
	*k = keyboard{source: source}
	for _, v := range e.pool.Active() {
		if e.notes[v.Slot()].source == source {
			e.release(v)
		}
	}
	e.board.stale = true
}

func (c *channel) bit() uint16 { return 1 << c.number }

// pedal acts when a pedal crosses the middle of its travel.
func (e *Engine) pedal(c *channel, source uint16, controller byte, down bool) {
	k := e.keyboards.find(source)
	pedals := &k.sustain
	switch controller {
	case ccSostenuto:
		pedals = &k.sostenuto
	case ccSoft:
		pedals = &k.soft
	}
	if wasDown := *pedals&c.bit() != 0; wasDown == down {
		return
	}
	*pedals ^= c.bit()
	for _, v := range e.pool.Active() {
		if n := &e.notes[v.Slot()]; n.source == source && n.part == c {
			if controller == ccSostenuto {
				n.caught = down && n.down
			}
			e.releaseUnlessHeld(v)
		}
	}
}

func (e *Engine) releaseUnlessHeld(v *voice.Voice) {
	n := &e.notes[v.Slot()]
	if n.down || n.caught {
		return
	}
	if e.keyboards.find(n.source).sustain&n.part.bit() == 0 || n.instrument.rotor[bySustain] != rotorOff {
		e.release(v)
	}
}

// A heldKey is a key of one keyboard, on the channel that it came in on.
type heldKey struct {
	source                 uint16
	channel, key, velocity uint8
}

func (k heldKey) is(other heldKey) bool {
	return k.key == other.key && k.channel == other.channel && k.source == other.source
}

// heldKeys lists a channel's keys that are down, in the order that they were pressed.
type heldKeys struct {
	keys  [maxHeldKeys]heldKey
	count int
}

func (h *heldKeys) all() []heldKey { return h.keys[:h.count] }

func (h *heldKeys) add(key heldKey) {
	h.remove(key.is)
	if h.count == maxHeldKeys {
		h.remove(h.keys[0].is)
	}
	h.keys[h.count] = key
	h.count++
}

func (h *heldKeys) remove(unwanted func(heldKey) bool) {
	h.count = len(slices.DeleteFunc(h.all(), unwanted))
}
