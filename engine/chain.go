package engine

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/voice"
)

const (
	// silence is -90 dBFS, where a render ends.
	silence = 3.1623e-5
	// sleepLevel is -120 dBFS, under which a chain without voices is not run.
	sleepLevel = 1e-6

	never   = math.MaxInt64
	longAgo = math.MinInt32
)

// This fails to compile if a bus can give more frames than a chain takes.
const _ = uint(effect.MaxFrames - voice.MaxFrames)

// A chain is a bus and the effects behind it. Every instrument that asks for the
// same effects plays into the same chain. Once built, it is the audio thread's.
type chain struct {
	bus     *voice.Bus
	effects *effect.Chain
	// settings are those of the instrument that last used it, before any controller.
	settings effect.Settings
	rotor    rotorState
	// channels has a bit for each that has played into it.
	channels uint16
	// spared is working space for all sound off.
	spared bool

	awake bool
	next  *chain // of those awake
	// sleptAt is when it last ran; loudAt and faintAt when it was last over silence and sleepLevel.
	sleptAt, loudAt, faintAt int64
}

func newChain(rate float64, settings effect.Settings, bus *voice.Bus) *chain {
	return &chain{
		bus: bus, effects: effect.NewChain(rate, settings), settings: settings,
		rotor:  rotorState{latched: int(settings.Values[effect.RotarySpeed])},
		loudAt: longAgo,
	}
}

func (c *chain) set(knob effect.Knob, value float64) {
	if knob == effect.RotarySpeed {
		c.rotor.latched = int(value)
		value = float64(c.rotor.speed())
	}
	c.effects.Set(knob, value)
}

// adopt changes the knobs in which an instrument differs from the last one.
// The rest stay where the player has put them.
func (c *chain) adopt(settings *effect.Settings) {
	for knob, value := range settings.Values {
		if value != c.settings.Values[knob] {
			c.set(effect.Knob(knob), value)
		}
	}
	c.settings = *settings
}

// process gives the chain's next frames, and notes how loud they will be at the given gain.
func (c *chain) process(left, right []float32, frame int64, gain float32) {
	c.bus.Drain(left, right)
	c.effects.Process(left, right)
	if i := lastOver(left, right, sleepLevel/gain); i >= 0 {
		c.faintAt = frame + int64(i)
		if i = lastOver(left, right, c.quietLevel()/gain); i >= 0 {
			c.loudAt = frame + int64(i)
		}
	}
}

// quietLevel is silence, less a margin for a reverb's tail, whose peaks come and go.
func (c *chain) quietLevel() float32 {
	if c.settings.Reverberates() {
		return silence / 2
	}
	return silence
}

// quietSince reports whether nothing has come out for longer than the effects could hide it.
func (c *chain) quietSince(then, now int64) bool {
	return now-then > int64(c.effects.MemoryFrames())+gridFrames
}

// lastOver returns the last frame that is over a level, or -1.
func lastOver(left, right []float32, level float32) int {
	i := len(left) - 1
	for ; i >= 0; i-- {
		if l, r := left[i], right[i]; l > level || l < -level || r > level || r < -level {
			break
		}
	}
	return i
}

// A mixer sums the chains that are awake, and passes them through the DC block and the limiter.
type mixer struct {
	first       *chain
	gain        float32
	master      *effect.Master
	loudAt      int64
	left, right [gridFrames]float32
}

func newMixer(rate, gain float64) mixer {
	return mixer{gain: float32(gain), master: effect.NewMaster(rate), loudAt: longAgo}
}

// wake must come before anything is played into a chain or set on it.
func (m *mixer) wake(c *chain, now int64) {
	c.faintAt = now
	if !c.awake {
		c.effects.Skip(now - c.sleptAt)
		c.awake, c.next, m.first = true, m.first, c
	}
}

// rest puts to sleep the chains that have nothing left to say.
func (m *mixer) rest(now int64) {
	for link := &m.first; *link != nil; {
		if c := *link; c.bus.Voices == 0 && c.quietSince(c.faintAt, now) {
			c.awake, c.sleptAt, *link, c.next = false, now, c.next, nil
		} else {
			link = &c.next
		}
	}
}

func (m *mixer) mix(left, right []float32, frame int64) {
	clear(left)
	clear(right)
	right = right[:len(left)]
	for c := m.first; c != nil; c = c.next {
		chainLeft, chainRight := m.left[:len(left)], m.right[:len(left)]
		c.process(chainLeft, chainRight, frame, m.gain)
		for i := range left {
			left[i] += m.gain * chainLeft[i]
			right[i] += m.gain * chainRight[i]
		}
	}
	m.master.Process(left, right)
	if i := lastOver(left, right, silence); i >= 0 {
		m.loudAt = frame + int64(i)
	}
}

func (m *mixer) silent(now int64) bool {
	for c := m.first; c != nil; c = c.next {
		if !c.quietSince(c.loudAt, now) {
			return false
		}
	}
	return now-m.loudAt > gridFrames
}
