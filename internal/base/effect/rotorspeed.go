package effect

import "math"

// RotorRPM gives the speeds that the horn and the drum will have once so many frames
// have been skipped. They are 0 in a chain that has no rotary speaker.
func (c *Chain) RotorRPM(skipped int64) (horn, drum float64) {
	s := c.slotOf(rotaryTable)
	if s == nil {
		return 0, 0
	}
	r := s.stage.(*rotary)
	return inRPM(r.horn.speedAfter(skipped), c.rate), inRPM(r.drum.speedAfter(skipped), c.rate)
}

// RotorRPM gives the speeds that the horn and the drum have in a new chain.
func (s *Settings) RotorRPM() (horn, drum float64) {
	const anyRate = 1
	horn, drum = rotorSpeeds(anyRate, &s.Values)
	return inRPM(horn, anyRate), inRPM(drum, anyRate)
}

func inRPM(radiansPerFrame, rate float64) float64 {
	return math.Abs(radiansPerFrame) * 60 * rate / (2 * math.Pi)
}
