// Package effect shapes the mixed sound: a [Chain] of a patch's effects, and the
// [Master] stage that guards the output.
//
// Only the constructors allocate. Everything else belongs to the audio thread, and
// gives the same samples however the frames are cut into calls.
package effect

import "github.com/sideband-synth/sideband/internal/base/kernel"

// MaxFrames is the most that one call of Chain.Process takes.
const MaxFrames = 512

// A Chain is a patch's effects, in their order.
type Chain struct {
	kernels   *kernel.Set
	rate      float64
	slots     []slot
	smoothers [MaxKnobs]smoother
	values    knobValues // where the smoothers stand

	// dry is working space for what goes around a stage.
	dry *[2][reverbFrames]float32
}

// A synced stage has a length that may be given in beats.
type synced interface{ setTempo(bpm float64) }

// NewChain builds the effects that s has, at a rate in hertz.
func NewChain(rate float64, s Settings) *Chain {
	c := &Chain{kernels: kernel.Chosen(), rate: rate, dry: new([2][reverbFrames]float32)}
	for i, present := range s.present {
		if present {
			built := effects[i].build(c.kernels, rate)
			motors, _ := built.(turner)
			inBeats, _ := built.(synced)
			room, _ := built.(*reverb)
			c.slots = append(c.slots, slot{definition: &effects[i], stage: built, turner: motors, synced: inBeats, reverb: room})
		}
	}
	c.Reset(&s)
	return c
}

// Reset makes the chain what NewChain would give for s, which must have the chain's effects.
// The tempo stays.
func (c *Chain) Reset(s *Settings) {
	for k := range numKnobs {
		c.smoothers[k] = newSmoother(k, c.rate, s.Values[k])
		c.smoothers[k].target = k.limitUnlessUnset(s.Values[k])
		c.smoothers[k].settle()
		c.values[k] = c.smoothers[k].value
	}
	for i := range c.slots {
		slot := &c.slots[i]
		slot.endSegment()
		slot.hush, slot.moving, slot.resting = newHush(c.rate), false, c.switchOf(slot) == 0
		slot.tune(&c.values)
		slot.reset()
	}
}

// Follow takes the angles and speeds of another chain's rotors and scanner, so that a sound
// can move from that chain to this one without a jump. The knobs stay as they are.
func (c *Chain) Follow(other *Chain) {
	for i := range c.slots {
		follower := &c.slots[i]
		if leader := other.slotOf(follower.table); follower.turner != nil && leader != nil {
			if leader.resting {
				leader.endSegment()
			}
			follower.endSegment()
			follower.turner.follow(leader.stage)
		}
	}
}

// slotOf returns the slot of a table's effect, or nil.
func (c *Chain) slotOf(table *Table) *slot {
	for i := range c.slots {
		if c.slots[i].table == table {
			return &c.slots[i]
		}
	}
	return nil
}

// Set turns a knob, smoothly, to a value that is kept within its range. A knob that
// has no default may also be set to 0, which unsets it.
func (c *Chain) Set(k Knob, value float64) {
	c.smoothers[k].target = k.limitUnlessUnset(value)
	if s := c.slotOf(knobs[k].table); s != nil {
		s.moving = true
		s.interrupt()
	}
}

// SetTempo gives the length of a beat, in quarter notes a minute. It must be positive, and starts at 120.
func (c *Chain) SetTempo(bpm float64) {
	for i := range c.slots {
		if s := &c.slots[i]; s.synced != nil {
			s.interrupt()
			s.synced.setTempo(bpm)
		}
	}
}

// Get is the value that a knob was last set to.
func (c *Chain) Get(k Knob) float64 { return c.smoothers[k].target }

// Process applies the effects, in place, to at most [MaxFrames] frames.
func (c *Chain) Process(left, right []float32) {
	for i := range c.slots {
		c.processSlot(&c.slots[i], left, right)
	}
}

// Skip stands in for Process over a silence: rotors turn and glide on, and knobs
// arrive where they were going.
func (c *Chain) Skip(frames int64) {
	if frames <= 0 {
		return
	}
	for i := range c.slots {
		s := &c.slots[i]
		for _, k := range s.table.knobs {
			c.smoothers[k].settle()
		}
		s.endSegment()
		c.moveKnobs(s, 0)
		s.hush.finish(s.stage)
		s.skip(frames)
	}
}

// MemoryFrames is how long the output must have been quiet before the tail is surely over.
func (c *Chain) MemoryFrames() int {
	frames := 0
	for i := range c.slots {
		frames += c.slots[i].memoryFrames()
	}
	return frames
}

// moveKnobs advances a stage's knobs by some frames.
func (c *Chain) moveKnobs(s *slot, frames float64) {
	s.moving = false
	for _, k := range s.table.knobs {
		if c.smoothers[k].advance(frames) {
			s.moving = true
		}
		c.values[k] = c.smoothers[k].value
	}
	s.tune(&c.values)
}
