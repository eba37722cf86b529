package engine

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/voice"
)

const (
	// silence is -90 dBFS, where a render ends.
	silence = 3.1623e-5
	// sleepLevel is -120 dBFS, under which a chain without voices is not run.
	sleepLevel = 1e-6

	never   = math.MaxInt64
	longAgo = math.MinInt32

	// When notes move to another chain, their sound first stays with the old one until the
	// decimators of both have settled, and then fades across.
	handoverWaitFrames  = 2 * voice.Latency
	handoverFadeSeconds = 0.02
)

// A chain is a bus and the effects behind it. Once built, it is Render's. The garbage
// collector frees it when no zone has it and it has gone to sleep.
type chain struct {
	bus     *voice.Bus
	effects *effect.Chain
	returns *returns // nil without General MIDI
	// quietLevel is silence, less a margin for a reverb's tail, whose peaks come and go.
	quietLevel float32
	output     output
	// borrower is the zone that last took it from a stock, or nil. playedAt is when a note last started in it.
	borrower *liveZone
	playedAt int64

	// Since the chain woke, the channels that have played into it, a bit for each; the
	// first zone that has; and whether another zone has too.
	channels     uint64
	firstZone    ZoneID
	severalZones bool
	// keepsTempo says that it is the tail of an entry that has been left.
	keepsTempo bool
	// spared is working space, for a pass over the chains that leaves some alone.
	spared bool

	// used says that it has been awake since it was new.
	used  bool
	awake bool
	next  *chain // of those awake
	// sleptAt is when it last ran; loudAt and faintAt when it was last over silence and sleepLevel.
	sleptAt, loudAt, faintAt int64

	// A chain that is being cut short fades out over cutFrames, up to cutAt. Otherwise cutAt is never.
	cutAt, cutFrames int64

	// previous is the chain that still gets a share of the bus, for handoverLeft more frames.
	previous                   *chain
	handoverLeft, handoverFade int

	left, right [gridFrames]float32
}

func newChain(rate float64, settings effect.Settings, b balance, bus *voice.Bus) *chain {
	c := &chain{
		bus: bus, effects: effect.NewChain(rate, settings), output: newOutput(rate, b),
		quietLevel: silence, loudAt: longAgo, cutAt: never,
	}
	if settings.Reverberates() {
		c.quietLevel /= 2
	}
	return c
}

// reset makes a sleeping chain as new, with the given settings.
func (c *chain) reset(settings *effect.Settings, now int64) {
	if c.used || !c.isSetTo(settings) {
		c.bus.Clear()
		c.effects.Reset(settings)
	}
	c.used, c.sleptAt, c.loudAt = false, now, longAgo
}

func (c *chain) isSetTo(settings *effect.Settings) bool {
	for knob := range settings.Knobs {
		if c.effects.Get(knob) != settings.Values[knob] {
			return false
		}
	}
	return true
}

func (c *chain) noteStarted(zone ZoneID, on *channel) {
	if c.channels == 0 {
		c.firstZone = zone
	}
	c.severalZones = c.severalZones || zone != c.firstZone
	c.channels |= on.bit()
	c.playedAt = on.synth.now
}

// holdsOnly reports whether there is sound in the chain, and all of it is one zone's.
func (c *chain) holdsOnly(zone ZoneID) bool {
	return c.channels != 0 && c.firstZone == zone && !c.severalZones
}

// hasVoices includes those that come through sends.
func (c *chain) hasVoices() bool {
	return c.bus.Voices > 0 || c.returns != nil && c.returns.senders > 0
}

func (c *chain) sleep(now int64) {
	if c.returns != nil {
		c.returns.sleep()
	}
	c.awake, c.next, c.sleptAt = false, nil, now
	c.channels, c.severalZones, c.previous = 0, false, nil
}

// takeOverFrom begins a handover of the notes that have just come from another chain.
func (c *chain) takeOverFrom(previous *chain, rate float64) {
	c.previous, c.handoverFade = previous, int(handoverFadeSeconds*rate)
	c.handoverLeft = handoverWaitFrames + c.handoverFade
}

// handOver gives the previous chain its share of some frames that both have drained.
func (c *chain) handOver(frames int) {
	for i := 0; i < frames && c.previous != nil; i++ {
		share := effect.SmoothStep(min(float32(c.handoverLeft)/float32(c.handoverFade), 1))
		left, right := share*c.left[i], share*c.right[i]
		c.previous.left[i] += left
		c.previous.right[i] += right
		c.left[i] -= left
		c.right[i] -= right
		if c.returns != nil && c.previous.returns != nil {
			c.returns.handOverReverb(c.previous.returns, i, share, left, right)
		}
		c.handoverLeft--
		if c.handoverLeft == 0 {
			c.previous = nil
		}
	}
}

// process runs the effects and the output on some drained frames, and notes how loud they will be at the given gain.
func (c *chain) process(m *meter, frames int, now int64, gain float32) {
	left, right := c.left[:frames], c.right[:frames]
	if c.returns != nil && c.returns.isInUse {
		c.returns.process(m.kernels, c.effects, left, right, now)
	} else {
		c.effects.Process(left, right)
	}
	for i := 0; c.cutAt != never && i < frames; i++ {
		fade := effect.SmoothStep(float32(max(c.cutAt-now-int64(i), 0)) / float32(c.cutFrames))
		left[i] *= fade
		right[i] *= fade
	}
	gain *= max(c.output.left.to, c.output.right.to)
	// A tail that has been turned down runs on, since the fader may come back up.
	if i := m.lastOver(left, right, sleepLevel/max(gain, 1)); i >= 0 {
		c.faintAt = now + int64(i)
		if i = m.lastOver(left, right, c.quietLevel/gain); i >= 0 {
			c.loudAt = now + int64(i)
		}
	}
	c.output.left.apply(m.kernels, left, now)
	c.output.right.apply(m.kernels, right, now)
}

// quietSince reports whether nothing has come out for longer than the effects could hide it.
func (c *chain) quietSince(then, now int64) bool {
	return now-then > int64(c.effects.MemoryFrames())+gridFrames
}
