package engine

import "github.com/sideband-synth/sideband/voice"

const (
	// longestGlideSeconds is the time at CC 5's top. It follows the square of the controller.
	longestGlideSeconds = 4
	// defaultGlideSeconds serves when a pedal asks for a glide and nothing has given it a time.
	defaultGlideSeconds = 0.15
)

// playingStyle is the patch's, unless a mode message or the legato pedal says otherwise.
func (c *channel) playingStyle() style {
	switch pedal, _ := c.controllers.Position(ccLegato); {
	case pedal >= 0.5:
		return legato
	case c.style == none, style(c.style) == mono && c.instrument.style == legato:
		return c.instrument.style
	default:
		return style(c.style)
	}
}

// glide returns the frequency that the channel's next note comes from, or 0, and how long it takes.
func (e *Engine) glide(c *channel) (fromHz float64, frames int64) {
	seconds := c.instrument.glideSeconds
	on := seconds > 0
	if pedal, moved := c.controllers.Position(ccGlide); moved {
		on = pedal >= 0.5
	}
	key := c.lastKey
	if c.glideFrom != none {
		key, on = c.glideFrom, true
	}
	if !on || key == none || c.instrument == e.drums {
		return 0, 0
	}
	if time, moved := c.controllers.Position(ccGlideTime); moved {
		seconds = longestGlideSeconds * time * time
	} else if seconds == 0 {
		seconds = defaultGlideSeconds
	}
	if c.instrument.style == legato && c.held.count == 1 && c.glideFrom == none && !e.holdsNote(c) {
		return 0, 0 // a legato patch glides only between keys that overlap
	}
	return e.keyFrequency(c, key), int64(seconds * e.rate)
}

func (e *Engine) holdsNote(c *channel) bool {
	return e.findVoice(c, func(n *note) bool { return n.down }) != nil
}

// legatoVoice returns the voice that slides to a key instead of a new one
// starting: the one held in legato, or the one that CC 84 has named.
func (e *Engine) legatoVoice(c *channel, key heldKey) *voice.Voice {
	tied := c.playingStyle() == legato
	if !tied && c.glideFrom == none {
		return nil
	}
	v := e.findVoice(c, func(n *note) bool {
		return n.down && n.channel == key.channel && n.instrument == c.instrument && (tied || int(n.key) == c.glideFrom)
	})
	if v == nil || !v.MaySlide(int(key.key)) {
		return nil
	}
	return v
}

func (e *Engine) findVoice(c *channel, wanted func(*note) bool) *voice.Voice {
	for _, v := range e.pool.Active() {
		if n := &e.notes[v.Slot()]; n.part == c && !v.Fading() && wanted(n) {
			return v
		}
	}
	return nil
}
