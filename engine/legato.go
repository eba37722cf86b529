package engine

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/gm"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

const (
	// longestGlideSeconds is the time at CC 5's top. It follows the square of the controller.
	longestGlideSeconds = 4
	// defaultGlideSeconds serves when a pedal asks for a glide and nothing has given it a time.
	defaultGlideSeconds = 0.15
	// In GS and XG, a semitone takes quickestSemitoneSeconds·exp(glideSteepness·v) at a value v
	// of CC 5 above 0. These fit the times that have been measured on a Yamaha module.
	quickestSemitoneSeconds, glideSteepness = 0.00287, 0.0429
)

// playingStyle is the patch's, unless a mode message or the legato pedal says otherwise.
func (p *part) playingStyle() style {
	c, own := p.channel, p.zone.instrument.style
	switch pedal, _ := c.controls[p.zone.input].controllers.Position(midi.CCLegato); {
	case pedal >= 0.5:
		return legato
	case c.style == none, style(c.style) == mono && own == legato:
		return own
	default:
		return style(c.style)
	}
}

// glide returns the frequency that the part's next note comes from, or 0, and how long it takes to its own.
func (p *part) glide(toHz float64) (fromHz float64, frames int64) {
	c, in, controllers := p.channel, p.zone.instrument, p.controllers()
	on := in.glideSeconds > 0
	if pedal, moved := controllers.Position(midi.CCGlide); moved && !in.organ.hasSwitch(midi.CCGlide) {
		on = pedal >= 0.5
	}
	key := p.lastKey
	if c.glideFrom != none {
		key, on = c.glideFrom, true
	}
	if !on || key == none || p.zone.drums {
		return 0, 0
	}
	if in.style == legato && c.glideFrom == none && !p.keysOverlap() {
		return 0, 0 // a legato patch glides only between keys that overlap
	}
	fromHz = p.hzReached(key)
	return fromHz, int64(p.glideSeconds(fromHz, toHz) * c.synth.rate)
}

func (p *part) glideSeconds(fromHz, toHz float64) float64 {
	own, standard := p.zone.instrument.glideSeconds, p.channel.module().standard
	switch value, moved := p.controllers().Position(midi.CCGlideTime); {
	case !moved && own > 0:
		return own
	case standard != gm.GS && standard != gm.XG && moved:
		return longestGlideSeconds * value * value
	case standard != gm.GS && standard != gm.XG:
		return defaultGlideSeconds
	case value == 0 || fromHz == 0:
		return 0
	default:
		return math.Abs(12*math.Log2(toHz/fromHz)) * quickestSemitoneSeconds * math.Exp(glideSteepness*value*midi.MaxData)
	}
}

// hzReached returns a key's frequency or, where one note plays at a time, how near to it the last note has glided.
func (p *part) hzReached(key int) float64 {
	if p.playingStyle() != poly && p.channel.glideFrom == none {
		if n := p.findNote(func(n *note) bool { return n.zone == p.zone && int(n.key) == key }); n != nil {
			return n.voice.Hz()
		}
	}
	return p.pitchOf(key).hz
}

// keysOverlap reports whether another key is down beside the one that is about to sound.
func (p *part) keysOverlap() bool {
	_, held := p.channel.held.within(p.zone)
	return held != 1 || p.findNote(func(n *note) bool { return n.down && n.zone == p.zone }) != nil
}

// legatoNote returns the note that slides to a key instead of a new one
// starting: the one held in legato, or the one that CC 84 has named.
func (p *part) legatoNote(key heldKey, to pitch) *note {
	tied, named := p.playingStyle() == legato, p.channel.glideFrom
	if !tied && named == none {
		return nil
	}
	n := p.findNote(func(n *note) bool {
		return n.down && n.channel == key.channel && n.zone == p.zone && (tied || int(n.key) == named)
	})
	if n == nil || !n.voice.MaySlide(to.patchKey) {
		return nil
	}
	return n
}

func (p *part) findNote(wanted func(*note) bool) *note {
	for n := range p.channel.synth.notes.all {
		if p.owns(n) && !n.voice.Fading() && wanted(n) {
			return n
		}
	}
	return nil
}
