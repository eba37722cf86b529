package engine

import (
	"slices"

	"github.com/sideband-synth/sideband/internal/base/gm"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
	"github.com/sideband-synth/sideband/voice"
)

const (
	initialVolume = 100
	// songLevel, -7 dB, leaves room for the sixteen channels of a General MIDI song.
	songLevel      = 0.4467
	programsInBank = 128

	// none is the value of a channel's setting that no message has given.
	none = -1
	// A channel's program is a number from 0, or one of these.
	noProgram, drumProgram = none, -2
)

// channelState is what MIDI has set on one channel. A snapshot copies it whole.
type channelState struct {
	// managerNumber is the channel's own or, for a member of an MPE zone, that of the
	// channel that holds the program, pedals and controllers for all the members.
	managerNumber int
	program       int
	selection     gm.Part
	rpn           registeredParameters
	style         int // set by a mode message, or none
	glideFrom     int // the key that CC 84 has named, or none
	settings      channelSettings
	tuning        tuningChoice
}

// A channel is one of a port's sixteen.
type channel struct {
	synth  *synth
	number int // from 0, and on through the ports
	channelState
	// controls has those of all inputs together, and then those of each that a zone may name.
	controls [1 + MaxInputs]controls
	// played says that a key has been pressed on it.
	played bool
	// wheelMovedAt has the frame of the latest move of each of shownWheels.
	wheelMovedAt [numShownWheels]int64

	// parts has one for each zone that the channel plays. A setup may leave it none.
	parts    []part
	partRoom [maxParts]part
	// shownPart is the one that was last played.
	shownPart int
	trim      float64
	held      heldKeys
}

func (c *channel) init(s *synth, number int) {
	c.synth, c.number, c.parts = s, number, c.partRoom[:0]
}

// reset returns the channel to how it started.
func (c *channel) reset() {
	c.channelState = channelState{managerNumber: c.number, rpn: newRegisteredParameters(), style: none, glideFrom: none}
	for input := range c.controls {
		c.controls[input] = restingControls()
	}
	c.played, c.held.count, c.parts = false, 0, slices.Delete(c.parts, 0, len(c.parts))
	c.choose(noProgram)
}

// loudness is the law of volume and swell: 40·log10(value/127) dB.
func loudness(value byte) float64 { return float64(value) * float64(value) / (127 * 127) }

// panOf takes a controller's value, of which 0 and 1 are both the far left.
func panOf(value byte) float64 { return max(float64(value)-sysex.Centre, -63) / 63 }

func (c *channel) manager() *channel { return &c.synth.channelRoom[c.managerNumber] }
func (c *channel) isMember() bool    { return c.managerNumber != c.number }
func (c *channel) bit() uint64       { return 1 << c.number }

// isPinned reports whether some zone names the channel in its Channels, so that it takes no program change.
func (c *channel) isPinned() bool { return len(c.synth.layout.pinned(c)) > 0 }

// partOf returns nil if the channel does not play the zone.
func (c *channel) partOf(z *liveZone) *part {
	for i := range c.parts {
		if c.parts[i].zone == z {
			return &c.parts[i]
		}
	}
	return nil
}

// receive acts on a channel message.
func (c *channel) receive(event Event) {
	key := heldKey{sender: event.sender(), channel: uint8(c.number), key: event.Data1, velocity: event.Data2}
	switch kind := event.kind(); {
	case kind == midi.NoteOn && event.Data2 > 0:
		c.manager().press(key)
	case kind == midi.NoteOn, kind == midi.NoteOff:
		c.manager().lift(key)
	case kind == midi.Control:
		c.control(event)
	case kind == midi.Program && !c.isMember():
		c.synth.shown = c
		c.changeProgram(int(event.Data1))
	case kind == midi.Bend:
		c.setBend(int(event.Data2)<<7|int(event.Data1), event.sender())
	case kind == midi.Pressure:
		c.move(voice.Aftertouch, float64(event.Data1)/127, event.sender())
	case kind == midi.KeyPressure:
		c.pressHarder(key)
	}
}

func (c *channel) changeProgram(program int) {
	l, before := c.synth.layout, c.selection.Chosen
	if c.selection.ChooseProgram(byte(program)); c.selection.Chosen.Program != before.Program {
		c.drums().reset() // it is another kit
	}
	if c.isPinned() {
		return
	}
	// Keyboards differ in which half of the bank number they send.
	inBank := int(max(c.selection.Next.Bank, c.selection.Next.BankLow))*programsInBank + program
	switch {
	case inBank < len(l.setList):
		c.synth.chooseEntry(inBank)
	case len(l.setList) > 0:
		c.synth.chooseEntry(program)
	case l.isGeneralMIDI():
		c.followSelection()
	case len(l.program(inBank)) > 0:
		c.chooseSound(inBank)
	case len(l.program(program)) > 0:
		c.chooseSound(program)
	}
}

// chooseSound also gives a program to the other channels that its zones are meant for.
func (c *channel) chooseSound(program int) {
	channels := c.synth.channelsOf(c.port())
	for i := range channels {
		other := &channels[i]
		isMeant := slices.ContainsFunc(c.synth.layout.program(program), func(z *liveZone) bool { return z.onlyChannel == i+1 })
		if other == c || isMeant && !other.isPinned() {
			other.choose(program)
		}
	}
}

// zones returns those of the channel's sound, of which some may be meant for other channels.
func (c *channel) zones() []*liveZone {
	l := c.synth.layout
	switch {
	case c.isPinned():
		return l.pinned(c)
	case c.synth.isOnSetList():
		return l.entry(c.synth.setList.entry)
	case len(l.program(c.program)) > 0:
		return l.program(c.program)
	case l.isGeneralMIDI() && (c.program == drumProgram || c.numberInPort() == gm.DrumChannel):
		return l.drums()
	default:
		return l.home()
	}
}

// firstZone stands for the channel's sound, even if that has no zone for the channel.
func (c *channel) firstZone() *liveZone {
	if len(c.parts) > 0 {
		return c.parts[0].zone
	}
	if zones := c.zones(); len(zones) > 0 {
		return zones[0]
	}
	return c.synth.layout.home()[0]
}

// choose gives the channel a program. Even one that it has already starts afresh,
// with the patch's own drawbars.
func (c *channel) choose(program int) {
	c.program = program
	c.replaceParts(false)
}

// followLayout gives the channel the zones that its program now has.
func (c *channel) followLayout() {
	trim := c.trim
	c.replaceParts(true)
	if c.trim != trim {
		c.express()
	}
}

// replaceParts gives the channel a part for each of its zones. With keep, a zone
// that it plays already goes on as it is.
func (c *channel) replaceParts(keep bool) {
	var zoneRoom [maxParts]*liveZone
	zones := slices.DeleteFunc(append(zoneRoom[:0], c.zones()...), func(z *liveZone) bool {
		return z.onlyChannel != 0 && z.onlyChannel != c.numberInPort()+1
	})
	if !slices.ContainsFunc(zones, func(z *liveZone) bool { return c.partOf(z) != nil }) {
		c.held.leaveBehind()
	}
	var room [maxParts]part
	before := room[:copy(room[:], c.parts)]
	for i := range before {
		if !keep || !slices.Contains(zones, before[i].zone) {
			before[i].leave()
			before[i].zone = nil
		}
	}
	c.parts = slices.Delete(c.parts, 0, len(c.parts))
	for i, z := range zones {
		if kept := slices.IndexFunc(before, func(p part) bool { return p.zone == z }); kept >= 0 {
			c.parts = append(c.parts, before[kept])
			continue
		}
		c.parts = append(c.parts, part{channel: c, zone: z, partState: newPartState()})
		if i < len(before) {
			c.parts[i].lastKey = before[i].lastKey // a glide carries across a change of program
		}
		c.parts[i].enter()
	}
	if c.shownPart >= len(c.parts) {
		c.shownPart = 0
	}
	c.trim = 1
	if c.synth.layout.isGeneralMIDI() && !c.isPinned() {
		c.trim = songLevel
	}
}
