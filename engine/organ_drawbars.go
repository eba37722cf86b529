package engine

import (
	"fmt"
	"math"
	"strconv"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/patch"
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
}

var drawbarMaps = map[string]drawbarMap{
	"setbfree": {first: 70, inverted: true},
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

// drawbar returns the drawbar that a controller moves on a channel, and its new level.
func (c *console) drawbar(channel int, controller, value byte) (d drawbar, level int8, ok bool) {
	const levels = fullDrawbar + 1
	if c == nil || c.drawbars.first == 0 {
		return 0, 0, false
	}
	offset := int(controller) - int(c.drawbars.first)
	switch {
	case c.drawbars.packed && offset >= 0 && offset < manuals && value < voice.Drawbars*levels:
		d, level = drawbarOf(voice.Manual(offset), int(value/levels)), int8(value%levels)
	case !c.drawbars.packed && offset >= 0 && offset < voice.Drawbars:
		// A drawbar has nine stops, and nothing between them.
		d, level = drawbarOf(c.manual(channel, midi.Keys), offset), int8(math.Round(float64(value)/127*fullDrawbar))
	default:
		return 0, 0, false
	}
	if c.drawbars.inverted {
		level = fullDrawbar - level
	}
	return d, level, true
}

// registrationKeys hold the nine digits of the manuals whose drawbars have no keys of their own.
var registrationKeys = [manuals]string{voice.Lower: "organ.lower", voice.Pedals: "organ.pedals"}

func isRegistration(key string) bool {
	return key == registrationKeys[voice.Lower] || key == registrationKeys[voice.Pedals]
}

// drawbarTargets returns the keys of a patch that drawbars move. A registration's
// value is its nine digits, read as one number.
func drawbarTargets(p *patch.Patch) (targets []target) {
	if !p.Has("organ") {
		return nil
	}
	for bar := range voice.Drawbars {
		key := fmt.Sprint("organ.bar", bar+1)
		parameter, _ := Lookup(p, key) // every organ has it
		targets = append(targets, target{key: key, parameter: parameter, value: p.Number(key), drawbars: 1 << bar})
	}
	for _, manual := range [...]voice.Manual{voice.Lower, voice.Pedals} {
		if key := registrationKeys[manual]; p.Has(key) {
			digits, _ := strconv.Atoi(p.Text(key)) // the patch has checked it
			targets = append(targets, target{key: key, value: float64(digits), drawbars: drawbarsOf(manual)})
		}
	}
	return targets
}

// valueOf returns what the levels make of a key that drawbars move.
func (levels *drawbarLevels) valueOf(t *target) float64 {
	own, value, unit := int(t.value), 0, 1
	for d := drawbar(len(levels) - 1); d >= 0; d-- {
		if !t.drawbars.has(d) {
			continue
		}
		digit := own / unit % 10
		if levels[d] != none {
			digit = int(levels[d])
		}
		value += digit * unit
		unit *= 10
	}
	return float64(value)
}

// pullDrawbars gives a control change to the organs on the channel whose drawbars
// it moves. It reports whether that was every zone on the channel.
func (c *channel) pullDrawbars(event Event) (all bool) {
	all = true
	for i := range c.parts {
		p := &c.parts[i]
		organ := p.zone.instrument.organ
		d, level, ok := organ.drawbar(c.number, event.Data1, event.Data2)
		if !ok {
			all = false
			continue
		}
		for manual := range p.zone.parts {
			if manual == p || organ.spansChannels() {
				manual.drawbars[d] = level
			}
		}
		p.recordDrawbarMove(d, event.Source)
		for n := range c.synth.notes.all {
			if n.zone == p.zone && (n.manager == c || organ.spansChannels()) {
				n.voice.Move(d.source(), float64(level)/fullDrawbar)
			}
		}
	}
	return all
}

// recordDrawbarMove also takes the drawbar's key from any control that has it.
func (p *part) recordDrawbarMove(d drawbar, source uint16) {
	in := p.zone.instrument
	for i := range in.targets {
		if t := &in.targets[i]; t.drawbars.has(d) {
			in.suspend(in.suspended | t.controls)
			t.moved = true
			t.move = Move{Value: p.drawbars.valueOf(t), Source: source, Deliberate: true, channel: p.channel.number, byDrawbar: true}
		}
	}
}

// forgetDrawbarMoves is for a channel that is leaving the zone, and takes its drawbars
// with it. Those of a console stay for as long as another channel plays it.
func (p *part) forgetDrawbarMoves() {
	in := p.zone.instrument
	console := in.organ.spansChannels()
	if console && p.otherManual() != nil {
		return
	}
	for i := range in.targets {
		if t := &in.targets[i]; t.move.byDrawbar && (console || t.move.channel == p.channel.number) {
			t.moved = false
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
		if t := &in.targets[i]; t.move.byDrawbar && t.drawbars&played != 0 {
			t.moved = false
		}
	}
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
	*controllers = p.channel.controllers
	for d, level := range p.drawbars {
		if level != none {
			controllers.Move(drawbar(d).source(), float64(level)/fullDrawbar)
		}
	}
	return controllers
}
