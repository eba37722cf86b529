package engine

import "slices"

const (
	maxHeldKeys = 256
	// softVelocity is what the soft pedal leaves of a velocity: 5 dB less, and darker.
	softVelocity = 0.75
)

// A heldKey is a key of one keyboard, on the channel that it came in on.
type heldKey struct {
	sender
	channel, key, velocity uint8
	// behind says that it was pressed in an earlier sound, so that a mono zone does not return to it.
	behind bool
}

func (k heldKey) is(other heldKey) bool {
	return k.key == other.key && k.channel == other.channel && k.source == other.source
}

// heldKeys lists a channel's keys that are down, in the order that they were pressed.
type heldKeys struct {
	keys  [maxHeldKeys]heldKey
	count int
}

func (h *heldKeys) all() []heldKey { return h.keys[:h.count] }

func (h *heldKeys) add(key heldKey) {
	h.remove(key.is)
	if h.count == maxHeldKeys {
		h.remove(h.keys[0].is)
	}
	h.keys[h.count] = key
	h.count++
}

func (h *heldKeys) remove(unwanted func(heldKey) bool) {
	h.count = len(slices.DeleteFunc(h.all(), unwanted))
}

func (h *heldKeys) leaveBehind() {
	for i := range h.all() {
		h.keys[i].behind = true
	}
}

// within returns the latest of the keys that a zone covers, and how many there are.
func (h *heldKeys) within(z *liveZone) (latest heldKey, count int) {
	for _, key := range h.all() {
		if !key.behind && z.covers(key) {
			latest = key
			count++
		}
	}
	return latest, count
}

// press plays a key of the channel, or of one of its MPE members, in every zone that has it.
func (c *channel) press(key heldKey) {
	s := c.synth
	s.shown, c.played = c, true
	if key.velocity = c.settings.admit(key); key.velocity == 0 {
		return
	}
	key.velocity = s.velocities[key.velocity]
	if s.keyboards.find(key.source).soft&c.bit() != 0 {
		key.velocity = max(uint8(float64(key.velocity)*softVelocity), 1)
	}
	sounded := false
	for i := range c.parts {
		p := &c.parts[i]
		if !p.plays(key) {
			continue
		}
		if !sounded {
			c.held.add(key)
			c.shownPart, sounded = i, true
		}
		p.sound(key)
	}
	if sounded {
		c.glideFrom = none
	}
}

// lift ends a key. A zone that plays one note at a time returns to the latest key still held.
func (c *channel) lift(key heldKey) {
	var returns [maxParts]bool
	for i := range c.parts {
		if p := &c.parts[i]; p.playingStyle() != poly {
			latest, count := c.held.within(p.zone)
			returns[i] = count > 1 && latest.is(key)
		}
	}
	c.held.remove(key.is)
	for i := range c.parts {
		if p := &c.parts[i]; returns[i] {
			latest, _ := c.held.within(p.zone)
			p.sound(latest)
			c.glideFrom = none
		}
	}
	for n := range c.synth.notes.all {
		if n.down && n.is(key) {
			n.down = false
			n.releaseUnlessHeld()
		}
	}
}

// ownsKey reports whether a key that the channel's manager holds is the channel's to end.
func (c *channel) ownsKey(key heldKey) bool { return !c.isMember() || int(key.channel) == c.number }

// liftAll lifts a source's keys on the channel. Its pedals still hold.
func (c *channel) liftAll(source uint16) {
	c.manager().held.remove(func(key heldKey) bool { return key.source == source && c.ownsKey(key) })
	for n := range c.synth.notes.all {
		if n.source == source && n.follows(c) {
			n.down = false
			n.releaseUnlessHeld()
		}
	}
}

// releaseAll ends the channel's notes and lifts its pedals, whichever source holds them.
func (c *channel) releaseAll() {
	c.manager().held.remove(c.ownsKey)
	c.synth.keyboards.liftPedals(c)
	for n := range c.synth.notes.all {
		if n.manager == c || n.member == c {
			n.release()
		}
	}
}

// allSoundOff fades every note of the channel at once, and the tails of its chains
// where no other note is playing into them.
func (c *channel) allSoundOff() {
	c.manager().held.remove(c.ownsKey)
	for n := range c.synth.notes.all {
		if n.manager == c || n.member == c {
			n.fade()
		} else if !n.voice.Fading() {
			n.chain.spared = true
		}
	}
	c.synth.mixer.spareRooms(c)
	for chain := c.synth.mixer.first; chain != nil; chain = chain.next {
		if chain.channels&c.manager().bit() != 0 && !chain.spared {
			chain.effects.Hush()
		}
		chain.spared = false
	}
}
