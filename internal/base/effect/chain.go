// Package effect shapes the mixed sound: a [Chain] of a patch's effects, and the
// [Master] stage that guards the output.
//
// Only the constructors allocate. Everything else belongs to the audio thread, and
// gives the same samples however the frames are cut into calls.
package effect

// MaxFrames is the most that one call of Chain.Process takes.
const MaxFrames = 512

// A Chain is a patch's effects, in their order.
type Chain struct {
	rate      float64
	slots     []slot
	smoothers [MaxKnobs]smoother
	values    knobValues // where the smoothers stand

	dryLeft, dryRight [MaxFrames]float32
}

// A slot is an effect's place in a chain.
type slot struct {
	*definition
	stage
	// turner is the stage again if it has motors, and synced if it follows the tempo. Asking
	// an interface for another may lock and allocate, so that is not left to the audio thread.
	turner turner
	synced synced
	reverb *reverb // likewise
	hush   hush
	moving bool // one of its knobs is on its way
	// unused says that it has been off since its reset, and has no motors to keep turning. It is not run.
	unused bool
}

// A synced stage has a length that may be given in beats.
type synced interface{ setTempo(bpm float64) }

// NewChain builds the effects that s has, at a rate in hertz.
func NewChain(rate float64, s Settings) *Chain {
	c := &Chain{rate: rate}
	for i, present := range s.present {
		if present {
			built := effects[i].build(rate)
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
		slot.hush, slot.moving = newHush(c.rate), false
		slot.unused = slot.table.switched && c.values[slot.table.on] == 0 && slot.turner == nil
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
		s.unused = s.unused && c.Get(s.table.on) == 0
	}
}

// SetTempo gives the length of a beat, in quarter notes a minute. It must be positive, and starts at 120.
func (c *Chain) SetTempo(bpm float64) {
	for i := range c.slots {
		if s := c.slots[i].synced; s != nil {
			s.setTempo(bpm)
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

func (c *Chain) processSlot(s *slot, left, right []float32) {
	done := 0
	for ; done < len(left) && (s.moving || s.hush.active()); done++ {
		c.moveKnobs(s)
		s.hush.step(s.stage)
		c.run(s, left[done:done+1], right[done:done+1])
	}
	c.run(s, left[done:], right[done:])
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
		c.moveKnobs(s)
		for s.hush.active() {
			s.hush.step(s.stage)
		}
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

// moveKnobs advances a stage's knobs by one frame.
func (c *Chain) moveKnobs(s *slot) {
	s.moving = false
	for _, k := range s.table.knobs {
		if c.smoothers[k].step() {
			s.moving = true
		}
		c.values[k] = c.smoothers[k].value
	}
	s.tune(&c.values)
}

// run sends as much of the sound through a stage as its on switch and a hush let in, and
// the rest around it. So a stage that is switched off rings out, and keeps nothing stale.
func (c *Chain) run(s *slot, left, right []float32) {
	if s.unused {
		return
	}
	in, out := s.hush.gains()
	if s.table.switched {
		in *= float32(c.values[s.table.on])
	}
	if in == 1 && out == 1 {
		s.process(left, right)
		return
	}
	around := 1 - in*out
	for i := range left {
		c.dryLeft[i], c.dryRight[i] = around*left[i], around*right[i]
		left[i] *= in
		right[i] *= in
	}
	if s.reverb != nil {
		s.reverb.scaleSend(in, len(left))
	}
	s.process(left, right)
	for i := range left {
		left[i] = out*left[i] + c.dryLeft[i]
		right[i] = out*right[i] + c.dryRight[i]
	}
}
