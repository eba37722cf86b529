package engine

import (
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
)

const (
	// sensingSeconds of silence from a keyboard that sends active sensing mean that it has gone.
	sensingSeconds = 0.33
	// maxKeyboards is how many sources may hold a pedal or be sensing at one time.
	maxKeyboards = 64
	// Between these values of the sustain pedal, the dampers touch the strings lightly.
	dampersLifting, dampersClear = 24, 96
)

// pedalState is the pedals that one source holds down, with a bit for each channel.
type pedalState struct {
	source                   uint16
	sustain, sostenuto, soft uint64
	// halfPedal has each channel's sustain pedal while it is between dampersLifting and dampersClear, and otherwise 0.
	halfPedal [sysex.Parts]byte
}

// A keyboard is what the engine remembers of one source, besides its keys.
type keyboard struct {
	pedalState
	// deadline is when it must next be heard from, or 0 if it does not send active sensing.
	deadline int64
	// inputs are those that its events have come through.
	inputs uint8
}

// damping returns how hard the dampers of a channel press, from 0 to 1. It follows a cube,
// because a felt that barely touches already takes much. At 64 a release lasts 11 times as long.
func (k *keyboard) damping(c *channel) float64 {
	if value := k.halfPedal[c.number]; value != 0 {
		contact := float64(dampersClear-value) / (dampersClear - dampersLifting)
		return contact * contact * contact
	}
	if k.sustain&c.bit() != 0 {
		return 0
	}
	return 1
}

func idleKeyboard(source uint16) keyboard { return keyboard{pedalState: pedalState{source: source}} }

func (k *keyboard) idle() bool {
	return k.pedalState == pedalState{source: k.source} && k.deadline == 0
}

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
	ks.entries[spare] = idleKeyboard(source)
	return &ks.entries[spare]
}

func (ks *keyboards) heard(event Event, deadline int64) {
	k := ks.find(event.Source)
	k.inputs |= event.Inputs
	if k.deadline != 0 || event.Status == midi.ActiveSensing {
		k.deadline = deadline
	}
}

// liftPedals lifts every source's pedals on a channel. The caller sees to the notes.
func (ks *keyboards) liftPedals(c *channel) {
	for i := range ks.entries[:ks.used] {
		k := &ks.entries[i]
		k.sustain &^= c.bit()
		k.sostenuto &^= c.bit()
		k.soft &^= c.bit()
		k.halfPedal[c.number] = 0
	}
}

// liftPedals lifts every source's, and lets the notes go that only those held.
func (c *channel) liftPedals() {
	c.synth.keyboards.liftPedals(c)
	for n := range c.synth.notes.all {
		if n.manager == c {
			n.caught = false
			n.releaseUnlessHeld()
		}
	}
}

func (s *synth) releaseSilentKeyboards() {
	for _, k := range s.keyboards.entries[:s.keyboards.used] {
		if k.deadline != 0 && s.now >= k.deadline {
			s.releaseSource(k.source)
			s.changed = true
		}
	}
}

// releaseSource lifts every key and pedal of a source.
func (s *synth) releaseSource(source uint16) {
	k := s.keyboards.find(source)
	from := sender{source, k.inputs}
	for i := range s.channels {
		c := &s.channels[i]
		if k.sustain&c.bit() != 0 {
			c.move(midi.CCSustain, 0, from) // it may have been holding the rotors
		}
		c.held.remove(func(key heldKey) bool { return key.source == source })
	}
	*k = idleKeyboard(source)
	for n := range s.notes.all {
		if n.source == source {
			n.release()
		}
	}
}

// releaseKeys lifts every key, and releases even the notes that a pedal holds.
func (s *synth) releaseKeys() {
	s.notes.releaseAll()
	for i := range s.channels {
		s.channels[i].held.count = 0
	}
}

// letGo lifts every key and pedal of every source.
func (s *synth) letGo() {
	s.releaseKeys()
	s.keyboards = keyboards{}
	s.hardware.forget()
	for i := range s.channels {
		s.channels[i].letGo()
	}
}

// setPedal acts when a source's pedal crosses the middle of its travel, or moves the dampers.
func (c *channel) setPedal(source uint16, controller, value byte) {
	k := c.synth.keyboards.find(source)
	before, down := *k, midi.IsDown(value)
	pedal := &k.sustain
	switch controller {
	case midi.CCSostenuto:
		pedal = &k.sostenuto
	case midi.CCSoft:
		pedal = &k.soft
	default:
		k.halfPedal[c.number] = 0
		if value > dampersLifting && value < dampersClear {
			k.halfPedal[c.number] = value
		}
	}
	*pedal &^= c.bit()
	if down {
		*pedal |= c.bit()
	}
	if *k == before {
		return
	}
	for n := range c.synth.notes.all {
		if n.source == source && n.manager == c {
			if controller == midi.CCSostenuto {
				n.caught = down && n.down && !n.zone.ignores.has(Sustain)
			}
			n.releaseUnlessHeld()
		}
	}
}
