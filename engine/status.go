package engine

import (
	"math"
	"sync/atomic"

	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice"
)

// A Status describes the engine at the end of a recent Render. Its fields are
// read one by one, so while the engine runs they may come from neighbouring buffers.
type Status struct {
	// Frame is how many frames have been rendered.
	Frame int64
	// Voices is how many notes are sounding.
	Voices int
	// Silent says that the sound is under -90 dBFS, and will stay there until the next event.
	Silent bool
	// Load is the share of real time that Render takes, and Shed how many voices
	// it has given up to keep in time. Both are 0 unless the engine is Live.
	Load float64
	Shed int64
	// Keys marks the keys that are down, on any channel.
	Keys [128]bool

	// Patches are those that the channels' next notes will have, from channel 1.
	Patches [16]*patch.Patch
	// Patch is that of the channel last played or changed.
	Patch *patch.Patch
	// Rotor is "slow", "fast" or "stop", or "" if that patch has no rotary speaker.
	Rotor string
	// Drawbars are the upper manual's, from 0 to 8, if that patch is an organ.
	Drawbars [9]int
}

// A board is where Render posts the status for other goroutines.
type board struct {
	frame, shed atomic.Int64
	voices      atomic.Int32
	silent      atomic.Bool
	load        atomic.Uint64
	keys        [2]atomic.Uint64
	patch       atomic.Pointer[patch.Patch]
	patches     [numChannels]atomic.Pointer[patch.Patch]
	rotor       atomic.Int32 // 1 more than the speed; 0 without a rotary
	drawbars    [voice.Drawbars]atomic.Int32

	// stale, which is Render's own, says that an event may have changed the keys or the patch.
	stale bool
}

var rotorNames = [...]string{1 + effect.Slow: "slow", 1 + effect.Fast: "fast", 1 + effect.Stop: "stop"}

// Status may be called from any goroutine, and never holds up Render.
func (e *Engine) Status() Status {
	b := &e.board
	s := Status{
		Frame: b.frame.Load(), Voices: int(b.voices.Load()), Silent: b.silent.Load(),
		Load: math.Float64frombits(b.load.Load()), Shed: b.shed.Load(),
		Patch: b.patch.Load(), Rotor: rotorNames[b.rotor.Load()],
	}
	for key := range s.Keys {
		s.Keys[key] = b.keys[key/64].Load()>>(key%64)&1 != 0
	}
	for bar := range s.Drawbars {
		s.Drawbars[bar] = int(b.drawbars[bar].Load())
	}
	for channel := range s.Patches {
		s.Patches[channel] = b.patches[channel].Load()
	}
	return s
}

func (e *Engine) publish() {
	b := &e.board
	b.voices.Store(int32(e.pool.Sounding()))
	b.silent.Store(e.mixer.silent(e.frame) && e.pool.StaysUnder(silence/float64(e.mixer.gain)))
	b.load.Store(math.Float64bits(e.governor.load))
	b.shed.Store(e.governor.shed)
	if b.stale {
		b.stale = false
		e.publishKeys()
		e.publishInstrument(e.shown)
		for i := range e.channels {
			b.patches[i].Store(e.channels[i].instrument.patch)
		}
	}
	b.frame.Store(e.frame)
}

func (e *Engine) publishKeys() {
	var down [2]uint64
	for i := range e.channels {
		for _, held := range e.channels[i].held.all() {
			down[held.key/64] |= 1 << (held.key % 64)
		}
	}
	for half := range down {
		e.board.keys[half].Store(down[half])
	}
}

func (e *Engine) publishInstrument(c *channel) {
	b, in := &e.board, c.instrument
	b.patch.Store(in.patch)
	var rotor int32
	if in.settings.Has(effect.RotaryOn) && in.chain.effects.Get(effect.RotaryOn) != 0 {
		rotor = 1 + int32(in.chain.effects.Get(effect.RotarySpeed))
	}
	b.rotor.Store(rotor)
	for bar, position := range in.program.Registration(&c.controllers) {
		b.drawbars[bar].Store(int32(math.Round(position)))
	}
}
