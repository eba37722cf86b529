package engine

import (
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
)

// A registered parameter holds fourteen bits. The bend range is semitones in the upper
// seven and cents in the lower; fine tuning is ±100 cents about the centre; and coarse
// tuning is semitones about 64, in the upper seven.
const (
	topRPNValue = 1<<14 - 1
	centred     = 1 << 13
	lowBits     = 0x7F
	// noRPN is the number that selects none.
	noRPN = topRPNValue
)

// registeredParameters are those of one channel.
type registeredParameters struct {
	selected, selectedNRPN int
	// unregistered says that data entry belongs to the NRPN.
	unregistered bool
	values       [midi.RPNCoarseTuning + 1]int
}

func newRegisteredParameters() registeredParameters {
	return registeredParameters{
		selected: noRPN, selectedNRPN: noRPN,
		values: [...]int{midi.RPNBendRange: none, midi.RPNFineTuning: centred, midi.RPNCoarseTuning: centred},
	}
}

// semitones is the channel's tuning and a bend from -1 to 1. The patch's range holds until an RPN gives one.
func (c *channel) semitones(bend, patchRange float64) float64 {
	values := &c.rpn.values
	bendRange := patchRange
	if given := values[midi.RPNBendRange]; given != none {
		bendRange = float64(given>>7) + float64(given&lowBits)/100
	}
	return bend*bendRange + float64(values[midi.RPNFineTuning]-centred)/centred + float64(values[midi.RPNCoarseTuning]>>7-64)
}

// enterParameter acts on a controller that selects a parameter or enters its value.
func (c *channel) enterParameter(controller, value byte) {
	p := &c.rpn
	switch {
	case controller == midi.CCRPN:
		p.selected, p.unregistered = int(value)<<7|p.selected&lowBits, false
	case controller == midi.CCRPNLow:
		p.selected, p.unregistered = p.selected&^lowBits|int(value), false
	case controller == midi.CCNRPN:
		p.selectedNRPN, p.unregistered = int(value)<<7|p.selectedNRPN&lowBits, true
	case controller == midi.CCNRPNLow:
		p.selectedNRPN, p.unregistered = p.selectedNRPN&^lowBits|int(value), true
	case p.unregistered:
		if controller == midi.CCData && c.isOpenTo(sysex.NRPNs) {
			c.setNRPN(p.selectedNRPN, int(value))
		}
	case !c.isOpenTo(sysex.RPNs):
	case p.selected == midi.RPNMPE && controller == midi.CCData:
		c.manage(int(value))
	case c.isMember() && p.selected != midi.RPNBendRange:
	case p.selected == midi.RPNTuningProgram, p.selected == midi.RPNTuningBank:
		c.tuning.enter(p.selected, controller, value)
	case p.selected < len(p.values):
		patchRange := c.manager().firstZone().instrument.bendRange
		c.setRPN(p.selected, p.entered(controller, int(value), patchRange))
	}
}

// entered returns the selected parameter's value after a data entry.
func (p *registeredParameters) entered(controller byte, value int, patchRange float64) int {
	old, step := p.values[p.selected], 1
	if old == none {
		old = int(patchRange) << 7
	}
	const centsInSemitone = 100
	switch low := old & lowBits; {
	case p.selected == midi.RPNCoarseTuning:
		step = 1 << 7
	case p.selected != midi.RPNBendRange:
	case controller == midi.CCDecrement && low == 0, controller == midi.CCIncrement && low == centsInSemitone-1:
		step += 1<<7 - centsInSemitone // the cents carry at 100
	}
	switch controller {
	case midi.CCData:
		return value << 7
	case midi.CCDataLow:
		return old&^lowBits | value
	case midi.CCIncrement:
		return min(old+step, topRPNValue)
	default:
		return max(old-step, 0)
	}
}

// setRPN sets a parameter of the channel. The members of an MPE zone have one bend range between them.
func (c *channel) setRPN(parameter, value int) {
	for i := range c.synth.channels {
		other := &c.synth.channels[i]
		fellowMember := c.isMember() && other.isMember() && other.managerNumber == c.managerNumber
		if other == c || parameter == midi.RPNBendRange && fellowMember {
			other.rpn.values[parameter] = value
			other.express()
		}
	}
}
