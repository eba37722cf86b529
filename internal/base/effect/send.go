package effect

// General MIDI 2's default chorus sweeps 0.4 times a second, over about 6 ms.
const (
	sendChorusHz    = 0.4
	sendChorusDepth = 1
)

// A SendChorus is the chorus as a mixing desk has it: it gives only the delayed copies.
type SendChorus struct{ chorus *chorus }

// NewSendChorus takes a rate in hertz.
func NewSendChorus(rate float64) SendChorus {
	c := newChorus(rate).(*chorus)
	c.lfo.target, c.swingFrames = radiansPerFrame(sendChorusHz, rate), sendChorusDepth*chorusSwingSeconds*rate
	c.blend.wet, c.onlyCopies = 1, true
	return SendChorus{c}
}

// Reset forgets all sound and motion. It must come before the first Process.
func (s SendChorus) Reset() { s.chorus.reset() }

// Process replaces some frames with their copies.
func (s SendChorus) Process(left, right []float32) { s.chorus.process(left, right) }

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
