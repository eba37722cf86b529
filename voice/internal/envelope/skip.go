package envelope

// Skip moves on by any number of frames, through corners and round the loop. Its work does not grow with the frames.
func (e *Envelope) Skip(frames int64) {
	for frames > 0 {
		if s := e.shape; !e.keyUp && s.LoopLast > 0 && e.next >= s.LoopFirst {
			frames %= max(s.Points[s.LoopLast-1].Frame-s.Points[s.LoopFirst-1].Frame, 1)
		}
		step := min(frames, e.ToCorner())
		e.Advance(step)
		e.Settle()
		frames -= step
	}
}
