package engine

// A mixer sums the chains that are awake, and gives the sum its gain.
type mixer struct {
	meter
	first *chain
	gain  gainRamp
	bpm   float64
	sends []send
	// drained is working space for the sends.
	drained stereo
}

// wake must come before anything is played into a chain or set on it.
func (m *mixer) wake(c *chain, now int64) {
	c.faintAt, c.cutAt = now, never
	if !c.awake || c.keepsTempo {
		c.effects.SetTempo(m.bpm)
		c.keepsTempo = false
	}
	if !c.awake {
		c.effects.Skip(now - c.sleptAt)
		c.awake, c.used, c.next = true, true, m.first
		m.first = c
	}
}

// setTempo reaches the sleeping chains as they wake.
func (m *mixer) setTempo(bpm float64) {
	m.bpm = bpm
	for c := m.first; c != nil; c = c.next {
		if !c.keepsTempo {
			c.effects.SetTempo(bpm)
		}
	}
}

// wakeInStep wakes two chains, and gives the first the other's angles and speeds of rotation.
func (m *mixer) wakeInStep(follower, leader *chain, now int64) {
	m.wake(leader, now)
	m.wake(follower, now)
	follower.effects.Follow(leader.effects)
}

// sleepIdleChains stops running the chains that have no voices and whose tails
// have ended. It reports whether there were any.
func (m *mixer) sleepIdleChains(now int64) (some bool) {
	for link := &m.first; *link != nil; {
		if c := *link; !c.hasVoices() && (c.quietSince(c.faintAt, now) || now >= c.cutAt) {
			*link = c.next
			c.sleep(now)
			some = true
		} else {
			link = &c.next
		}
	}
	return some
}

// reset stops every chain at once.
func (m *mixer) reset(now int64) {
	for i := range m.sends {
		m.sends[i].free()
	}
	for m.first != nil {
		c := m.first
		m.first = c.next
		c.sleep(now)
	}
}

// mix gives the frames that the voices have just rendered, which start at now.
func (m *mixer) mix(left, right []float32, now int64) {
	frames := len(left)
	for c := m.first; c != nil; c = c.next {
		c.bus.Drain(c.left[:frames], c.right[:frames])
	}
	m.mixSends(frames, now)
	for c := m.first; c != nil; c = c.next {
		c.handOver(frames)
	}
	clear(left)
	clear(right)
	for c := m.first; c != nil; c = c.next {
		c.process(&m.meter, frames, now, m.gain.to)
		m.kernels.Add(left, c.left[:])
		m.kernels.Add(right[:frames], c.right[:])
	}
	if m.first != nil {
		m.gain.apply(m.kernels, left, now)
		m.gain.apply(m.kernels, right, now)
	}
}

func (m *mixer) silent(now int64) bool {
	for c := m.first; c != nil; c = c.next {
		if !c.quietSince(c.loudAt, now) {
			return false
		}
	}
	return true
}
