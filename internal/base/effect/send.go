package effect

import "github.com/sideband-synth/sideband/internal/base/kernel"

// General MIDI 2's default chorus sweeps 0.4 times a second, over about 6 ms.
const (
	sendChorusHz    = 0.4
	sendChorusDepth = 1
)

// A SendChorus is the chorus as a mixing desk has it: it gives only the delayed copies.
type SendChorus struct {
	chorus *chorus
	// done of the segment's frames have been played.
	frames, done int
}

// NewSendChorus takes a rate in hertz.
func NewSendChorus(rate float64) SendChorus {
	c := newChorus(kernel.Chosen(), rate).(*chorus)
	c.lfo.speed.add(radiansPerFrame(sendChorusHz, rate))
	c.swingFrames.add(sendChorusDepth * chorusSwingSeconds * rate)
	c.blend.tune(1, 1)
	c.onlyCopies = true
	return SendChorus{chorus: c, frames: sweepFrames(rate)}
}

// Reset forgets all sound and motion. It must come before the first Process.
func (s *SendChorus) Reset() {
	s.chorus.reset()
	s.done = 0
}

// Process replaces some frames with their copies.
func (s *SendChorus) Process(left, right []float32) {
	for len(left) > 0 {
		if s.done == 0 {
			s.chorus.plan(s.frames)
		}
		frames := min(len(left), s.frames-s.done)
		s.chorus.process(left[:frames], right[:frames], s.done)
		s.done = (s.done + frames) % s.frames
		left, right = left[frames:], right[frames:]
	}
}

// HasInserts reports whether any effect comes before the reverb.
func (s *Settings) HasInserts() bool {
	for i, present := range s.present {
		if present && effects[i].table != reverbTable {
			return true
		}
	}
	return false
}

// ProcessInserts is the part of Process that comes before the reverb.
func (c *Chain) ProcessInserts(left, right []float32) {
	for i := range c.slots {
		if s := &c.slots[i]; s.reverb == nil {
			c.processSlot(s, left, right)
		}
	}
}

// ProcessReverb is the rest of Process. The reverb also takes in a send, which it does
// not pass on dry, and which is spoiled. A send that is the sound's negative leaves that dry.
func (c *Chain) ProcessReverb(left, right, sendLeft, sendRight []float32) {
	if s := c.slotOf(reverbTable); s != nil {
		s.reverb.sendLeft, s.reverb.sendRight = sendLeft, sendRight
		c.processSlot(s, left, right)
		s.reverb.sendLeft, s.reverb.sendRight = nil, nil
	}
}
