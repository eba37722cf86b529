package engine

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/voice"
)

const (
	manuals     = 3
	fullDrawbar = 8
	// ccHammond moves the upper manual's drawbars, and the next two the lower's and the pedals'.
	ccHammond = 80
)

// A drawbarMap says which controllers move the drawbars.
type drawbarMap struct {
	first byte // the controller of the 16' drawbar; 0 is none
	// packed means one controller to a manual, with the value 9·bar + level.
	packed, inverted bool
	// switches says that it also has setBfreeSwitches.
	switches bool
}

func (m drawbarMap) exists() bool { return m.first != 0 }

func (m drawbarMap) hasDrawbar(controller byte) bool {
	count := voice.Drawbars
	if m.packed {
		count = manuals
	}
	return m.exists() && controller >= m.first && int(controller-m.first) < count
}

func (m drawbarMap) has(controller byte) bool {
	return m.hasDrawbar(controller) ||
		m.switches && slices.ContainsFunc(setBfreeSwitches, func(s mappedSwitch) bool { return s.controller == controller })
}

var drawbarMaps = map[string]drawbarMap{
	"setbfree": {first: 70, inverted: true, switches: true},
	"korg":     {first: 70},
	"nord":     {first: 16},
	"crumar":   {first: 12},
	"hammond":  {first: ccHammond, packed: true},
}

// A drawbar is one of a console's: 0 to 8 are the upper manual's, then come the lower's and the pedals'.
type drawbar int

func drawbarOf(manual voice.Manual, bar int) drawbar {
	return drawbar(int(manual)*voice.Drawbars + bar)
}

func (d drawbar) source() voice.Source {
	return voice.Drawbar(voice.Manual(d/voice.Drawbars), int(d%voice.Drawbars))
}

// A drawbarSet has a bit for each of some drawbars.
type drawbarSet uint32

func drawbarsOf(manual voice.Manual) drawbarSet {
	return (1<<voice.Drawbars - 1) << drawbarOf(manual, 0)
}

func (s drawbarSet) has(d drawbar) bool { return s>>d&1 != 0 }

// drawbarLevels are where controllers have pulled the drawbars, from 0 to 8, or none.
type drawbarLevels [manuals * voice.Drawbars]int8

func untouchedDrawbars() (levels drawbarLevels) {
	for i := range levels {
		levels[i] = none
	}
	return levels
}

// drawbar returns the drawbar that a controller moves, and its new level. Unless the map
// is packed, that is one of the upper manual's; see [instrument.reach].
func (m drawbarMap) drawbar(controller, value byte) (d drawbar, level int8, ok bool) {
	const levels = fullDrawbar + 1
	switch offset := int(controller) - int(m.first); {
	case !m.hasDrawbar(controller), m.packed && value >= voice.Drawbars*levels:
		return 0, 0, false
	case m.packed:
		d, level = drawbarOf(voice.Manual(offset), int(value/levels)), int8(value%levels)
	default:
		// A drawbar has nine stops, and nothing between them.
		d, level = drawbar(offset), int8(math.Round(float64(value)/127*fullDrawbar))
	}
	if m.inverted {
		level = fullDrawbar - level
	}
	return d, level, true
}

// reach returns the drawbar that a map's controller for d moves on a channel: that
// of the channel's manual or, in place of an upper one, that of the manual turned to.
func (in *instrument) reach(d drawbar, channel int) drawbar {
	if !in.organ.drawbars.packed {
		d = drawbarOf(in.organ.manual(channel, midi.Keys), int(d))
	}
	if d < voice.Drawbars {
		d = drawbarOf(in.turnedTo(), int(d))
	}
	return d
}

// drawbarKeys start the key of each manual's drawbars.
var drawbarKeys = [manuals]string{voice.Upper: "organ.bar", voice.Lower: "organ.lower_bar", voice.Pedals: "organ.pedal_bar"}

const drawbarManualKey = "organ.drawbar_manual"

// addDrawbars makes targets of an organ's drawbars, and of the key that steers their controllers.
func (in *instrument) addDrawbars() {
	if in.organ == nil {
		return
	}
	for manual := range voice.Manual(manuals) {
		for bar := 0; in.organ.has(manual) && bar < voice.Drawbars; bar++ {
			i := in.addTarget(in.patch, fmt.Sprint(drawbarKeys[manual], bar+1))
			in.targets[i].drawbars = 1 << drawbarOf(manual, bar)
		}
	}
	in.organ.drawbarManual = in.addTarget(in.patch, drawbarManualKey)
}

// turnedTo returns the manual that the upper drawbars' controllers move.
func (in *instrument) turnedTo() voice.Manual {
	if manual := voice.Manual(in.targets[in.organ.drawbarManual].heard()); in.organ.has(manual) {
		return manual
	}
	return voice.Upper
}

// pullDrawbars gives a control change to the organs on the channel whose map has it
// for a drawbar. It reports whether that was every zone on the channel.
func (c *channel) pullDrawbars(event Event) (all bool) {
	all = len(c.parts) > 0
	for i := range c.parts {
		p := &c.parts[i]
		in := p.zone.instrument
		if in.organ == nil || !event.sender().isOn(p.zone.input) {
			all = false
		} else if d, level, ok := in.organ.drawbars.drawbar(event.Data1, event.Data2); ok {
			p.pull(in.reach(d, c.numberInPort()), level, event.Source)
		} else {
			all = false
		}
	}
	return all
}

// turnControls has the knobs that a patch maps to its upper drawbars move those of the manual that they are
// turned to. The upper drawbars stay where they are. A wheel or a pedal is no drawbar, and is not turned.
func (p *part) turnControls(source voice.Source, from uint16) {
	in := p.zone.instrument
	if in.organ == nil || in.turnedTo() == voice.Upper {
		return
	}
	for _, c := range in.controls {
		t := &in.targets[c.target]
		if c.Source != source || c.expressive || t.drawbars&drawbarsOf(voice.Upper) == 0 {
			continue
		}
		bar := bits.TrailingZeros32(uint32(t.drawbars))
		if t.moved && t.move.by == byControl {
			p.pull(drawbarOf(voice.Upper, bar), int8(math.Round(t.move.Value)), from)
		}
		in.suspend(in.suspended | t.controls)
		position, _ := c.Value(p.controllers())
		p.pull(drawbarOf(in.turnedTo(), bar), int8(math.Round(position)), from)
	}
}

// pull moves a drawbar, for the part or for all manuals of a console. from is the keyboard that moved it.
func (p *part) pull(d drawbar, level int8, from uint16) {
	in := p.zone.instrument
	for manual := range p.zone.parts {
		if manual == p || in.organ.spansChannels() {
			manual.drawbars[d] = level
		}
	}
	for i := range in.targets {
		if t := &in.targets[i]; t.drawbars.has(d) {
			p.zone.moveKey(t, float64(level), p.mapMove(from))
		}
	}
	for n := range p.channel.synth.notes.all {
		if n.zone == p.zone && (n.manager == p.channel || in.organ.spansChannels()) {
			n.voice.Move(d.source(), float64(level)/fullDrawbar)
		}
	}
}

// mapMove describes a move that a keyboard makes through the organ's own map.
func (p *part) mapMove(source uint16) Move {
	return Move{Source: source, Deliberate: true, channel: p.channel.number, by: byMap}
}

// forgetDrawbarMoves is for a channel that is leaving the zone, and takes its drawbars and
// switches with it. Those of a console stay for as long as another channel plays it.
func (p *part) forgetDrawbarMoves() {
	in := p.zone.instrument
	spans := in.organ.spansChannels()
	if spans && p.otherManual() != nil {
		return
	}
	for i := range in.targets {
		if t := &in.targets[i]; t.moved && t.move.by == byMap && (spans || t.move.channel == p.channel.number) {
			t.moved, p.zone.behind = false, true
		}
	}
}

// otherManual returns the zone's part on some other channel, or nil.
func (p *part) otherManual() *part {
	for other := range p.zone.parts {
		if other.channel != p.channel {
			return other
		}
	}
	return nil
}

// joinConsole is for a channel that has come to an organ of several manuals. The manuals
// that it plays return to the patch's registration, and the others stay as they are.
func (p *part) joinConsole() {
	in := p.zone.instrument
	if !in.organ.spansChannels() || p.otherManual() == nil {
		return
	}
	p.drawbars = p.otherManual().drawbars
	var played drawbarSet
	for key := range midi.Keys {
		played |= drawbarsOf(p.manual(key))
	}
	p.zone.forgetDrawbars(played)
	for i := range in.targets {
		if t := &in.targets[i]; t.move.by == byMap && t.drawbars&played != 0 {
			t.moved = false
		}
	}
	p.zone.followMoves()
}

// forgetDrawbars leaves some drawbars to the patch, on every channel and in every note.
func (z *liveZone) forgetDrawbars(set drawbarSet) {
	for d := drawbar(0); set>>d != 0; d++ {
		if !set.has(d) {
			continue
		}
		for p := range z.parts {
			p.drawbars[d] = none
		}
		for n := range z.synth.notes.all {
			if n.zone == z {
				n.voice.Forget(d.source())
			}
		}
	}
}

// controllersWithDrawbars returns the channel's controllers and the part's drawbars, until the next call.
func (p *part) controllersWithDrawbars() *voice.Controllers {
	controllers := &p.channel.synth.notes.scratch
	*controllers = *p.controllers()
	for d, level := range p.drawbars {
		if level != none {
			controllers.Move(drawbar(d).source(), float64(level)/fullDrawbar)
		}
	}
	return controllers
}
