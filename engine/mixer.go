package engine

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/effect"
)

const gainRampSeconds = 0.01

// A mixer sums the chains that are awake, and passes them through the gain, the DC block and the limiter.
type mixer struct {
	first  *chain
	gain   gainRamp
	master *effect.Master
	loudAt int64
	bpm    float64
}

func newMixer(rate, gainDB float64) mixer {
	return mixer{
		gain:   gainRamp{to: gainOf(gainDB), frames: int64(gainRampSeconds * rate)},
		master: effect.NewMaster(rate), loudAt: longAgo,
	}
}

// wake must come before anything is played into a chain or set on it.
func (m *mixer) wake(c *chain, now int64) {
	c.faintAt, c.cutAt = now, never
	if !c.awake {
		c.effects.SetTempo(m.bpm)
		c.effects.Skip(now - c.sleptAt)
		c.awake, c.used, c.next = true, true, m.first
		m.first = c
	}
}

// setTempo reaches the sleeping chains as they wake.
func (m *mixer) setTempo(bpm float64) {
	m.bpm = bpm
	for c := m.first; c != nil; c = c.next {
		c.effects.SetTempo(bpm)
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
		if c := *link; c.bus.Voices == 0 && (c.quietSince(c.faintAt, now) || now >= c.cutAt) {
			*link = c.next
			c.sleep(now)
			some = true
		} else {
			link = &c.next
		}
	}
	return some
}

// reset stops every chain at once, and empties the master stage.
func (m *mixer) reset(now int64) {
	for m.first != nil {
		c := m.first
		m.first = c.next
		c.sleep(now)
	}
	m.master.Reset()
	m.gain.end, m.loudAt = now, longAgo
}

// mix gives the frames that the voices have just rendered, which start at now.
func (m *mixer) mix(left, right []float32, now int64) {
	frames := len(left)
	for c := m.first; c != nil; c = c.next {
		c.bus.Drain(c.left[:frames], c.right[:frames])
	}
	for c := m.first; c != nil; c = c.next {
		c.handOver(frames)
	}
	clear(left)
	clear(right)
	right = right[:frames]
	gains := m.gain.next(now, frames)
	for c := m.first; c != nil; c = c.next {
		c.process(frames, now, m.gain.to)
		chainLeft, chainRight := c.left[:len(gains)], c.right[:len(gains)]
		for i, gain := range gains {
			left[i] += gain * chainLeft[i]
			right[i] += gain * chainRight[i]
		}
	}
	m.master.Process(left, right)
	if i := lastOver(left, right, silence); i >= 0 {
		m.loudAt = now + int64(i)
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

// A gainRamp takes the master gain from one value to another.
type gainRamp struct {
	from, to    float32
	end, frames int64
	// gains are for the next frames. While steady is set they all hold the final gain, and are not rewritten.
	gains  [gridFrames]float32
	steady bool
}

func gainOf(db float64) float32 {
	return float32(math.Pow(10, min(max(db, -maxGainDB), maxGainDB)/20))
}

func (g *gainRamp) moveTo(db float64, now int64) {
	g.from = g.at(now)
	g.to, g.end, g.steady = gainOf(db), now+g.frames, false
}

func (g *gainRamp) at(frame int64) float32 {
	if frame >= g.end {
		return g.to
	}
	return g.to + (g.from-g.to)*effect.SmoothStep(float32(g.end-frame)/float32(g.frames))
}

// next returns the gain on each of some frames.
func (g *gainRamp) next(now int64, frames int) []float32 {
	if !g.steady {
		for i := range g.gains {
			g.gains[i] = g.at(now + int64(i))
		}
		g.steady = now >= g.end
	}
	return g.gains[:frames]
}
