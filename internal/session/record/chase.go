package record

import (
	"cmp"
	"maps"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

// maxSteps bounds the increments and decrements that are kept of one registered parameter.
const maxSteps = 256

// maxSysEx bounds the SysEx that is kept, besides the last reset.
const maxSysEx = 1024

// A setting is a thing that an input sets on a channel: a controller, a wheel, the program or a registered parameter.
type setting struct {
	input  string
	status byte
	number int // of the controller or key, or firstRPN and up
}

const firstRPN = midi.MaxData + 1

func settingOf(m message) setting {
	s := setting{input: m.input.name, status: m.Status}
	if kind := midi.Kind(m.Status); kind == midi.Control || kind == midi.KeyPressure {
		s.number = int(m.Data1)
	}
	return s
}

// A chase has the latest value of every setting, as a sequencer chases them when it starts in mid-song.
type chase struct {
	values   map[setting]value
	sysEx    []value // oldest first
	count    int
	channels [midi.Channels]selection
}

// A value is a message, and those that must go before it. It is never changed in place.
type value struct {
	message
	before []midi.Message
	order  int
}

// A selection is what gives a channel's next program change or data entry its meaning.
type selection struct {
	bank [2]midi.Message // high and low; zero until it is sent
	rpn  [2]midi.Message
}

func isBank(controller byte) bool { return controller == midi.CCBank || controller == midi.CCBankLow }

func (c *chase) clone() chase {
	copied := *c
	copied.values = maps.Clone(c.values)
	copied.sysEx = slices.Clone(c.sysEx)
	return copied
}

func (c *chase) follow(m message) {
	switch kind := midi.Kind(m.Status); {
	case m.Status == midi.SystemReset:
		*c = chase{}
		if m.sysEx != nil { // it names a standard
			c.set(settingOf(m), m, nil)
		}
	case m.sysEx != nil:
		c.count++
		c.sysEx = append(c.sysEx[max(len(c.sysEx)+1-maxSysEx, 0):], value{message: m, order: c.count})
	case m.Message == release:
		maps.DeleteFunc(c.values, func(s setting, v value) bool { return s.input == m.input.name && v.MovesPedal() })
	case kind == midi.Program:
		c.set(settingOf(m), m, sent(c.channels[midi.Channel(m.Status)].bank))
	case kind == midi.Control:
		c.followControl(m)
	case kind == midi.Bend, kind == midi.Pressure:
		c.set(settingOf(m), m, nil)
	}
}

func sent(pair [2]midi.Message) []midi.Message {
	return slices.DeleteFunc(pair[:], func(m midi.Message) bool { return m.Status == 0 })
}

func (c *chase) followControl(m message) {
	chosen := &c.channels[midi.Channel(m.Status)]
	switch m.Data1 {
	case midi.CCSoundOff, midi.CCNotesOff, midi.CCGlideFrom: // these act once, and set nothing
		return
	case midi.CCData, midi.CCDataLow, midi.CCIncrement, midi.CCDecrement:
		c.followData(m, chosen.rpn)
		return
	case midi.CCBank:
		chosen.bank[0] = m.Message
	case midi.CCBankLow:
		chosen.bank[1] = m.Message
	case midi.CCRPN:
		chosen.rpn[0] = m.Message
	case midi.CCRPNLow:
		chosen.rpn[1] = m.Message
	case midi.CCNRPN, midi.CCNRPNLow, midi.CCResetControls:
		chosen.rpn = [2]midi.Message{}
	}
	c.set(settingOf(m), m, nil)
}

// followData keeps a data entry with the registered parameter that it belongs to, if the engine knows that one.
func (c *chase) followData(m message, rpn [2]midi.Message) {
	before := sent(rpn)
	if len(before) < len(rpn) || rpn[0].Data2 != 0 || rpn[1].Data2 > midi.RPNMPE {
		return
	}
	s := setting{m.input.name, m.Status, firstRPN + int(rpn[1].Data2)}
	if old, ok := c.values[s]; ok && m.Data1 != midi.CCData { // it changes only part of the value
		before = old.before
		if replaced := m.Data1 == midi.CCDataLow && old.Data1 == midi.CCDataLow; !replaced && len(before) < maxSteps {
			before = append(slices.Clip(before), old.Message)
		}
	}
	c.set(s, m, before)
}

func (c *chase) set(s setting, m message, before []midi.Message) {
	if c.values == nil {
		c.values = map[setting]value{}
	}
	c.count++
	c.values[s] = value{m, before, c.count}
}

// messages returns those that bring a new engine to the same settings, in the order in which they came.
// None of them presses one of a profile's switches. With a set list, a program change would leave the
// entry that a footswitch has since chosen, so there are none.
func (c *chase) messages(controls []engine.Control, hasSetList bool) (messages []message) {
	inOrder := slices.AppendSeq(slices.Clone(c.sysEx), maps.Values(c.values))
	slices.SortFunc(inOrder, func(a, b value) int { return cmp.Compare(a.order, b.order) })
	for _, v := range inOrder {
		presses := func(c engine.Control) bool { return (c.Toggle || AnswersToPress(c.Target)) && Works(v.Message, c) }
		if hasSetList && midi.Kind(v.Status) == midi.Program || slices.ContainsFunc(controls, presses) {
			continue
		}
		for _, m := range v.before {
			messages = append(messages, message{input: v.input, Message: m})
		}
		messages = append(messages, v.message)
	}
	return messages
}
