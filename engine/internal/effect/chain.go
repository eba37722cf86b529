// Package effect shapes the mixed sound: a [Chain] of a patch's effects, and the
// [Master] stage that guards the output.
//
// Only the constructors allocate. Everything else belongs to the audio thread, and
// gives the same samples however the frames are cut into calls.
package effect

import "github.com/sideband-synth/sideband/voice"

// maxFrames is the most that one call of Chain.Process takes: all that a bus can give.
const maxFrames = voice.MaxFrames

// Settings describes a chain. Equal settings make equal chains.
type Settings struct {
	// Which stages are built. One that is built can be switched on and off by its knob.
	Scanner, Drive, Rotary, Echo, Reverb bool
	// Values are in the units of the patch. A switch is 0 or 1, a choice its position.
	Values [NumKnobs]float64
}

// A stage is one effect. The chain smooths its knobs and works its on switch.
// To add one, give it rows in knobs and a line in NewChain.
type stage interface {
	// tune takes the knobs' values: once before any sound, then on each frame while
	// one of the stage's own moves.
	tune(values *knobValues)
	// process replaces the input with the stage's whole output, dry part included.
	process(left, right []float32)
	// skip lets silent frames pass.
	skip(frames int64)
	// memoryFrames is the longest that sound can stay inside unheard.
	memoryFrames() int
}

// A Chain is a patch's effects in their order: scanner, drive, rotary, echo, reverb.
type Chain struct {
	slots      []slot
	smoothers  [NumKnobs]smoother
	values     knobValues // where the smoothers stand
	hushFrames int

	dryLeft, dryRight [maxFrames]float32
}

// A slot is a stage's place in a chain.
type slot struct {
	stage
	on, last Knob // the stage's first and last knobs
	moving   bool // one of them is on its way
	hushLeft int  // frames
}

// NewChain builds the stages that s asks for, at a rate in hertz.
func NewChain(rate float64, s Settings) *Chain {
	c := &Chain{hushFrames: int(hushSeconds * rate)}
	for k := range NumKnobs {
		c.smoothers[k] = newSmoother(k, rate, s.Values[k])
		c.values[k] = c.smoothers[k].value
	}
	if s.Scanner {
		c.add(newScanner(rate), ScannerPosition, ScannerPosition)
	}
	if s.Drive {
		c.add(newDrive(rate), DriveOn, DriveLevel)
	}
	if s.Rotary {
		c.add(newRotary(rate, &c.values), RotaryOn, RotaryWidth)
	}
	if s.Echo {
		c.add(newEcho(rate, &c.values), EchoOn, EchoMix)
	}
	if s.Reverb {
		c.add(newReverb(rate, &c.values), ReverbOn, ReverbMix)
	}
	return c
}

func (c *Chain) add(s stage, on, last Knob) {
	s.tune(&c.values)
	c.slots = append(c.slots, slot{stage: s, on: on, last: last})
}

// Set turns a knob, smoothly, to a value that is kept within its range.
func (c *Chain) Set(k Knob, value float64) {
	c.smoothers[k].target = k.limit(value)
	for i := range c.slots {
		if s := &c.slots[i]; s.on <= k && k <= s.last {
			s.moving = true
		}
	}
}

// Get is the value that a knob was last set to.
func (c *Chain) Get(k Knob) float64 { return c.smoothers[k].target }

// Process applies the effects, in place, to at most [voice.MaxFrames] frames.
func (c *Chain) Process(left, right []float32) {
	for i := range c.slots {
		s, done := &c.slots[i], 0
		for ; s.moving && done < len(left); done++ {
			c.moveKnobs(s)
			c.run(s, left[done:done+1], right[done:done+1])
		}
		c.run(s, left[done:], right[done:])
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
		for k := s.on; k <= s.last; k++ {
			c.smoothers[k].settle()
		}
		for s.hushLeft > 0 {
			c.stepHush(s)
		}
		c.moveKnobs(s)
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
	for k := s.on; k <= s.last; k++ {
		if c.smoothers[k].step() {
			s.moving = true
		}
		c.values[k] = c.smoothers[k].value
	}
	if s.hushLeft > 0 {
		c.values[s.last] *= c.stepHush(s)
	}
	s.tune(&c.values)
}

// run sends as much of the sound through a stage as its on switch says, and the rest
// around it. So a stage that is switched off rings out, and keeps nothing stale.
func (c *Chain) run(s *slot, left, right []float32) {
	through := float32(c.values[s.on])
	if through == 1 || s.on == ScannerPosition {
		s.process(left, right)
		return
	}
	for i := range left {
		c.dryLeft[i], c.dryRight[i] = (1-through)*left[i], (1-through)*right[i]
		left[i] *= through
		right[i] *= through
	}
	s.process(left, right)
	for i := range left {
		left[i] += c.dryLeft[i]
		right[i] += c.dryRight[i]
	}
}
