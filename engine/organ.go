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
	// ccHammond moves the upper manual's drawbars, and the next two the lower's and the pedals'.
	ccHammond = 80
)

// A drawbarMap says which controllers move the drawbars.
type drawbarMap struct {
	first byte // the controller of the 16' drawbar; 0 is none
	// packed means one controller to a manual, with the value 9·bar + level.
	packed, inverted bool
}

var drawbarMaps = map[string]drawbarMap{
	"setbfree": {first: 70, inverted: true},
	"korg":     {first: 70},
	"nord":     {first: 16},
	"crumar":   {first: 12},
	"hammond":  {first: ccHammond, packed: true},
}

// A console is how an organ's manuals and drawbars are reached over MIDI.
type console struct {
	// lower and pedals are where those manuals lie; nil if the organ lacks one.
	lower, pedals *division
	drawbars      drawbarMap
	sag           float64
}

// A division has a channel of its own, and the keys below a split on the others.
type division struct{ channel, split int }

func readConsole(p *patch.Patch) *console {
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
	return c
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

// drawbar returns the drawbar that a controller moves, and where to, from 0 to 1.
func (c *console) drawbar(channel int, controller, value byte) (source voice.Source, position float64, ok bool) {
	const steps, manuals = 8, 3
	if c == nil || c.drawbars.first == 0 {
		return 0, 0, false
	}
	offset := int(controller) - int(c.drawbars.first)
	switch {
	case c.drawbars.packed && offset >= 0 && offset < manuals && value < voice.Drawbars*(steps+1):
		source, position = voice.Drawbar(voice.Manual(offset), int(value/(steps+1))), float64(value%(steps+1))/steps
	case !c.drawbars.packed && offset >= 0 && offset < voice.Drawbars:
		// A drawbar has nine stops, and nothing between them.
		source, position = voice.Drawbar(c.manual(channel, numKeys), offset), math.Round(float64(value)/127*steps)/steps
	default:
		return 0, 0, false
	}
	if c.drawbars.inverted {
		position = 1 - position
	}
	return source, position, true
}

// detached reports whether a note starts with no earlier key of its manual held.
func (e *Engine) detached(n *note) bool {
	chordStart := e.frame - int64(chordSeconds*e.rate)
	for _, v := range e.pool.Active() {
		if other := &e.notes[v.Slot()]; other.down && other.sharesManual(n) && other.born < chordStart {
			return false
		}
	}
	return true
}

func (n *note) sharesManual(other *note) bool {
	return n.instrument == other.instrument && n.manual == other.manual &&
		(n.part == other.part || n.instrument.organ.spansChannels())
}

// sag lowers the level of a manual by how many of its keys sound: they all load one generator.
func (e *Engine) sag(of *note) {
	organ := of.instrument.organ
	if organ == nil || organ.sag == 0 {
		return
	}
	keys := 0
	for _, v := range e.pool.Active() {
		if n := &e.notes[v.Slot()]; !n.released && n.sharesManual(of) {
			keys++
		}
	}
	gain := math.Pow(1+sagPerKey*float64(keys-1), -organ.sag/2)
	for _, v := range e.pool.Active() {
		if n := &e.notes[v.Slot()]; !n.released && n.sharesManual(of) {
			n.touch = gain
			v.Express(n.expression())
		}
	}
}

// keepDrawbars leaves the drawbars where the player has pulled them, except for
// those that an edit of the patch has moved.
func (c *channel) keepDrawbars(before *instrument) {
	var untouched voice.Controllers
	old, edited := before.program.Registration(&untouched), c.instrument.program.Registration(&untouched)
	for bar := range old {
		if old[bar] != edited[bar] {
			c.controllers.Forget(voice.Drawbar(voice.Upper, bar))
		}
	}
}

// shareDrawbars frees a voice of the drawbars that its channel has forgotten.
func (c *channel) shareDrawbars(v *voice.Voice) {
	for bar := range voice.Drawbars {
		source := voice.Drawbar(voice.Upper, bar)
		if _, moved := c.controllers.Position(source); !moved {
			v.Forget(source)
		}
	}
}
