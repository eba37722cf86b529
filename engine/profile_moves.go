package engine

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/travel"
	"github.com/sideband-synth/sideband/voice"
)

// hardware is where the controllers that the profile has were last seen, or none.
type hardware struct {
	positions [maxControls]float64 // from 0 to 1, for each mapping
	drawbars  [midi.Channels]drawbarLevels
	switches  voice.Controllers
}

func (h *hardware) forget() {
	for i := range h.positions {
		h.positions[i] = travel.Unseen
	}
	for i := range h.drawbars {
		h.drawbars[i] = untouchedDrawbars()
	}
	h.switches = voice.Controllers{}
}

// controllerMove returns what an event moves, and to which position from 0 to 1.
func (e Event) controllerMove() (source voice.Source, position float64, ok bool) {
	position, ok = midi.Message{Status: e.Status, Data1: e.Data1, Data2: e.Data2}.Position()
	switch e.kind() {
	case midi.Pressure:
		return voice.Aftertouch, position, ok
	case midi.Bend:
		return voice.Bend, position, ok
	default:
		return voice.Source(e.Data1), position, ok
	}
}

// obeyProfile reports whether the profile has the event's controller. A control comes before the drawbar map.
func (s *synth) obeyProfile(event Event) (taken bool) {
	source, position, isMove := event.controllerMove()
	if !isMove {
		return false
	}
	listens := s.listensTo(event.channel())
	for i := range s.layout.profile.mappings {
		m := &s.layout.profile.mappings[i]
		if m.source == source && event.sender().isOn(m.input) && (m.channel == event.channel()+1 || m.channel == 0 && listens) {
			s.obeyMapping(i, position, event.Source)
			taken = true
		}
	}
	return taken || listens && event.kind() == midi.Control && s.obeyDrawbarMap(event)
}

// A stroke is one move of a mapping's controller.
type stroke struct {
	*mapping
	travel.Stroke
}

func (s *synth) obeyMapping(i int, position float64, source uint16) {
	m := &s.layout.profile.mappings[i]
	k := stroke{m, m.Move(s.hardware.positions[i], position)}
	s.hardware.positions[i] = k.Position
	switch fader := s.faders.of(m.action); {
	case fader != nil:
		if db, moves := k.ValueAfter(k.Stroke, *fader, false); moves {
			s.moveFader(m.action, db)
		}
	case m.zone != 0:
		s.moveZoneFaders(k, source)
	case m.key != "":
		s.moveProfileKey(i, k, source)
	case k.Pressed:
		s.act(m.action)
	}
}

// moveProfileKey moves the key of the i-th mapping in every zone that is being played and has it.
func (s *synth) moveProfileKey(i int, k stroke, source uint16) {
	var value float64
	var moves, decided bool
	for _, z := range s.zonesInPlay() {
		place := z.instrument.profileTargets[i]
		if place == none {
			continue
		}
		t := &z.instrument.targets[place]
		if !decided {
			value, moves = k.ValueAfter(k.Stroke, z.heardValue(t), t.whole)
			decided = k.Toggle // the first zone decides a toggle, so that all go the same way
		}
		if moves {
			z.moveFromOutside(t, value, source)
		}
	}
}

// moveFromOutside moves a key for the profile or for automation, neither of which belongs to the patch.
func (z *liveZone) moveFromOutside(t *target, value float64, source uint16) {
	if t.parameter.isRotorSpeed() {
		z.setRotorSpeed(int(t.limit(value)))
	} else {
		z.moveKey(t, t.limit(value), profileMove(source))
	}
}

func profileMove(source uint16) Move { return Move{Source: source, Deliberate: true, by: byProfile} }

func (z *liveZone) heardValue(t *target) float64 {
	if t.parameter.isRotorSpeed() {
		return float64(z.cabinet.latched)
	}
	return t.heard()
}

// zonesInPlay lists each zone of the sounds that are being played once, until the next call.
func (s *synth) zonesInPlay() []*liveZone {
	zones := s.inPlay[:0]
	for i := range s.channels {
		c := &s.channels[i]
		if !c.isInPlay() {
			continue
		}
		for _, z := range c.zones() {
			if !z.listed {
				z.listed = true
				zones = append(zones, z)
			}
		}
	}
	for _, z := range zones {
		z.listed = false
	}
	return zones
}

// isInPlay is false for a channel that nobody has used, and that merely has the home zones.
func (c *channel) isInPlay() bool {
	return c.played || c == c.synth.shown || c.program != noProgram || c.isPinned()
}

// obeyDrawbarMap reports whether the profile's map has a control change. That goes to the
// organs that hear its channel and its input or, failing those, to every organ that is being played.
func (s *synth) obeyDrawbarMap(event Event) (taken bool) {
	drawbars := s.layout.profile.drawbars
	if !drawbars.has(event.Data1) {
		return false
	}
	s.hardware.switches.Move(voice.Source(event.Data1), float64(event.Data2)/midi.MaxData)
	c, zones := s.channels[event.channelNumber()].manager(), s.zonesInPlay()
	isMeant := func(z *liveZone) bool {
		return z.instrument.organ != nil && c.partOf(z) != nil && event.sender().isOn(z.input)
	}
	someAreMeant := false
	for _, z := range zones {
		someAreMeant = someAreMeant || isMeant(z)
	}
	d, level, isDrawbar := drawbars.drawbar(event.Data1, event.Data2)
	before := s.hardware.drawbars[c.numberInPort()][d]
	for _, z := range zones {
		switch {
		case z.instrument.organ == nil, someAreMeant && !isMeant(z):
		case isDrawbar:
			z.pullByProfile(z.instrument.reach(d, c.numberInPort()), before, level, event.Source)
		default:
			z.workSwitch(event, &s.hardware.switches, profileMove(event.Source))
		}
	}
	if isDrawbar {
		s.hardware.drawbars[c.numberInPort()][d] = level
	}
	return true
}

// pullByProfile moves a drawbar whose controller has come from one level to another.
func (z *liveZone) pullByProfile(d drawbar, before, level int8, source uint16) {
	low, high := min(before, level), max(before, level)
	if before == none {
		low, high = level-1, level+1 // it has come from a neighbouring stop
	}
	for i := range z.instrument.targets {
		t := &z.instrument.targets[i]
		if !t.drawbars.has(d) {
			continue
		}
		if heard := int8(math.Round(t.heard())); !z.synth.layout.profile.pickup || low <= heard && heard <= high {
			z.moveKey(t, float64(level), profileMove(source))
		}
	}
}

// forgetProfileMoves leaves what is still sounding as it is. See [liveZone.catchUp].
func (z *liveZone) forgetProfileMoves() {
	z.forgetFaders()
	for i := range z.instrument.targets {
		if t := &z.instrument.targets[i]; t.moved && t.move.by == byProfile {
			t.moved, z.behind = false, true
		}
	}
}

// addOutsideTarget returns the place among the targets of a key that the profile or automation moves, or none if the patch lacks it.
func (in *instrument) addOutsideTarget(key string, rate float64) int {
	place := in.indexOf(key)
	if place == none && key != "" && hasKey(in.patch, key) {
		place = in.addTarget(in.patch, key)
	}
	if place != none && in.unmoved == nil && in.targets[place].isInLayers() {
		in.unmoved = voice.Compile(in.patch, rate)
	}
	return place
}
