package effect

// A ringer is a stage whose sound goes on for more than a few milliseconds after
// its input. Its last knob is its mix.
type ringer interface {
	// clear forgets that sound.
	clear()
}

// A hush turns a ringer's mix down, keeps it there while the last of the faded
// voices pass, and turns it up again with nothing left inside. Each takes hushSeconds.
const (
	hushSeconds = 0.005
	hushSteps   = 3
)

// Hush cuts off every tail within milliseconds, without a click. What is played
// meanwhile is heard dry.
func (c *Chain) Hush() {
	for i := range c.slots {
		s := &c.slots[i]
		if _, rings := s.stage.(ringer); rings && s.hushLeft <= c.hushFrames {
			// If the mix is still on its way up, it turns back from where it is.
			s.hushLeft, s.moving = hushSteps*c.hushFrames-s.hushLeft, true
		}
	}
}

// stepHush advances a hush by one frame, and returns what it leaves of the mix.
func (c *Chain) stepHush(s *slot) float64 {
	s.hushLeft--
	s.moving = true
	if s.hushLeft == c.hushFrames {
		s.stage.(ringer).clear()
	}
	return float64(max(s.hushLeft-2*c.hushFrames, c.hushFrames-s.hushLeft, 0)) / float64(c.hushFrames)
}
