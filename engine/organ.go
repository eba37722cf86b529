package engine

import (
	"math"

	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice"
)

const (
	// chordSeconds is how far apart keys may land and still be one chord, all of
	// which gets the percussion.
	chordSeconds = 0.015
	// sagPerKey gives 2.4 dB less at four keys, and 5.1 dB at ten.
	sagPerKey = 0.25
)

// A console is how an organ's manuals and drawbars are reached over MIDI.
type console struct {
	// lower and pedals are where those manuals lie; nil if the organ lacks one.
	lower, pedals *division
	drawbars      drawbarMap
	switches      []mappedSwitch
	sag           float64
	// drawbarManual is the place of that key among the instrument's targets.
	drawbarManual int
}

// A division has a channel of its own, and the keys below a split on the others.
type division struct{ channel, split int }

// readConsole gives the organ the profile's map, if that exists, in place of its own.
func readConsole(p *patch.Patch, profiles drawbarMap) *console {
	if !p.Has("organ") {
		return nil
	}
	read := func(drawbars, channel, split string) *division {
		if !p.Has(drawbars) {
			return nil
		}
		return &division{int(p.Number(channel)) - 1, int(p.Number(split))}
	}
	c := &console{
		lower:    read("organ.lower", "organ.lower_channel", "organ.split"),
		pedals:   read("organ.pedals", "organ.pedal_channel", "organ.pedal_split"),
		drawbars: drawbarMaps[p.Text("organ.drawbar_map")], sag: p.Number("organ.sag"),
	}
	c.drawbars.inverted = c.drawbars.inverted != (p.Number("organ.drawbar_invert") != 0)
	if profiles.exists() {
		c.drawbars = profiles
	}
	return c
}

func (c *console) has(manual voice.Manual) bool {
	return manual == voice.Upper || manual == voice.Lower && c.lower != nil || manual == voice.Pedals && c.pedals != nil
}

func (c *console) spansChannels() bool { return c != nil && (c.lower != nil || c.pedals != nil) }

// manual returns the manual that a key is on.
func (c *console) manual(channel, key int) voice.Manual {
	switch {
	case c == nil:
		return voice.Upper
	case c.pedals != nil && channel == c.pedals.channel:
		return voice.Pedals
	case c.lower != nil && channel == c.lower.channel:
		return voice.Lower
	case c.pedals != nil && key < c.pedals.split:
		return voice.Pedals
	case c.lower != nil && key < c.lower.split:
		return voice.Lower
	default:
		return voice.Upper
	}
}

func (p *part) manual(key int) voice.Manual {
	return p.zone.instrument.organ.manual(p.channel.numberInPort(), key)
}

// sharesConsoleWith reports whether two channels are manuals of one organ.
func (c *channel) sharesConsoleWith(other *channel) bool {
	for _, p := range c.parts {
		if p.zone.instrument.organ.spansChannels() && other.partOf(p.zone) != nil {
			return true
		}
	}
	return false
}

// detached reports whether a note starts with no earlier key of its manual held.
func (n *note) detached() bool {
	s := n.zone.synth
	chordStart := s.now - int64(chordSeconds*s.rate)
	for other := range s.notes.all {
		if other.down && other.sharesManual(n) && other.born < chordStart {
			return false
		}
	}
	return true
}

func (n *note) sharesManual(other *note) bool {
	return n.zone == other.zone && n.manual == other.manual &&
		(n.manager == other.manager || n.zone.instrument.organ.spansChannels())
}

// updateSag lowers the level of a note's manual by how many of its keys sound: they all load one generator.
func (n *note) updateSag() {
	organ, notes := n.zone.instrument.organ, &n.zone.synth.notes
	if organ == nil || organ.sag == 0 {
		return
	}
	keys := 0
	for other := range notes.all {
		if !other.released && other.sharesManual(n) {
			keys++
		}
	}
	gain := math.Pow(1+sagPerKey*float64(keys-1), -organ.sag/2)
	for other := range notes.all {
		if !other.released && other.sharesManual(n) {
			other.sagGain = gain
			other.express()
		}
	}
}
