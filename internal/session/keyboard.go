package session

import (
	"slices"
	"sync"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

// firstKeyboardSource lies above the sources of the MIDI inputs, and below those of a take's devices.
const firstKeyboardSource = 1 << 14

// keyboardSources gives each Keyboard the lowest source that is free, so that a take has no more tracks than it needs.
type keyboardSources struct {
	mu    sync.Mutex
	taken []bool
}

func (ks *keyboardSources) take() uint16 {
	ks.mu.Lock()
	defer ks.mu.Unlock()
	if !slices.Contains(ks.taken, false) {
		ks.taken = append(ks.taken, false)
	}
	free := slices.Index(ks.taken, false)
	ks.taken[free] = true
	return uint16(firstKeyboardSource + free)
}

func (ks *keyboardSources) giveBack(source uint16) {
	ks.mu.Lock()
	defer ks.mu.Unlock()
	ks.taken[source-firstKeyboardSource] = false
}

// A Keyboard is a view's keys, wheels and pedals. It has a source of its own, so that lifting one
// of its keys ends no other keyboard's note. One goroutine at a time may use it, and none waits.
type Keyboard struct {
	session *Session
	source  uint16
	// held has the channel on which each key went down, since the sound may change meanwhile.
	held map[manualKey]int
	// bent and sustained are the channels on which the pitch wheel is off its centre, and the pedal down, or 0.
	bent, sustained int
}

type manualKey struct {
	manual Manual
	key    int
}

// NewKeyboard plugs a keyboard in, until its Close.
func (s *Session) NewKeyboard() *Keyboard {
	return &Keyboard{session: s, source: s.keyboards.take(), held: map[manualKey]int{}}
}

func (k *Keyboard) send(event engine.Event) {
	event.Source = k.source
	k.session.Send(event)
}

// Press strikes a key of a manual on a channel, afresh if it is down already.
func (k *Keyboard) Press(channel int, manual Manual, key, velocity int) {
	k.Lift(manual, key)
	k.held[manualKey{manual, key}] = channel
	k.send(engine.NoteOn(channel, key, velocity))
}

// Lift ends a key, if it is down.
func (k *Keyboard) Lift(manual Manual, key int) {
	if channel, down := k.held[manualKey{manual, key}]; down {
		delete(k.held, manualKey{manual, key})
		k.send(engine.NoteOff(channel, key))
	}
}

// Bend moves the pitch wheel to a position from -8192 to 8191.
func (k *Keyboard) Bend(channel, position int) {
	k.hold(&k.bent, channel, position, engine.PitchBend)
}

// Control moves a controller to a value from 0 to 127.
func (k *Keyboard) Control(channel, controller, value int) {
	if controller == midi.CCSustain {
		k.hold(&k.sustained, channel, value, sustainEvent)
	} else {
		k.send(engine.ControlChange(channel, controller, value))
	}
}

func sustainEvent(channel, value int) engine.Event {
	return engine.ControlChange(channel, midi.CCSustain, value)
}

// hold moves something that rests at 0, and that is held on one channel at a time.
func (k *Keyboard) hold(heldOn *int, channel, value int, event func(channel, value int) engine.Event) {
	if *heldOn != 0 && *heldOn != channel {
		k.send(event(*heldOn, 0))
	}
	k.send(event(channel, value))
	*heldOn = channel
	if value == 0 {
		*heldOn = 0
	}
}

// Close lifts the keys and the sustain pedal, centres the pitch wheel if this keyboard has bent it, and unplugs it.
func (k *Keyboard) Close() {
	for held := range k.held {
		k.Lift(held.manual, held.key)
	}
	if k.sustained != 0 {
		k.Control(k.sustained, midi.CCSustain, 0)
	}
	if k.bent != 0 {
		k.Bend(k.bent, 0)
	}
	k.session.keyboards.giveBack(k.source)
}
