package engine

// The registered parameters that the engine knows. Each holds fourteen bits.
const (
	rpnBendRange    = 0 // semitones, and cents in the lower seven bits
	rpnFineTuning   = 1 // ±100 cents about the centre
	rpnCoarseTuning = 2 // semitones about 64, in the upper seven bits
	rpnZone         = 6 // MPE's configuration message

	noParameter = 1<<14 - 1
	centred     = 1 << 13
	lowBits     = 0x7F

	memberBendRange  = 48 << 7
	managerBendRange = 2 << 7
)

// parameters are a channel's registered parameters.
type parameters struct {
	selected int
	// unregistered says that data entry belongs to an NRPN, which the engine ignores.
	unregistered bool
	values       [rpnCoarseTuning + 1]int
}

func newParameters() parameters {
	return parameters{
		selected: noParameter,
		values:   [...]int{rpnBendRange: none, rpnFineTuning: centred, rpnCoarseTuning: centred},
	}
}

// semitones is the channel's tuning and bend. The patch's range holds until an RPN gives one.
func (c *channel) semitones(patchRange float64) float64 {
	values := &c.parameters.values
	bendRange := patchRange
	if given := values[rpnBendRange]; given != none {
		bendRange = float64(given>>7) + float64(given&lowBits)/100
	}
	return c.bend*bendRange + float64(values[rpnFineTuning]-centred)/centred + float64(values[rpnCoarseTuning]>>7-64)
}

func (e *Engine) enterParameter(c *channel, controller, value byte) {
	p := &c.parameters
	switch controller {
	case ccRPN:
		p.selected, p.unregistered = int(value)<<7|p.selected&lowBits, false
	case ccRPNLow:
		p.selected, p.unregistered = p.selected&^lowBits|int(value), false
	case ccNRPN, ccNRPNLow:
		p.unregistered = true
	default:
		switch {
		case p.unregistered:
		case p.selected == rpnZone && controller == ccData:
			e.setZone(c, int(value))
		case p.selected < len(p.values):
			e.setParameter(c, p.selected, c.entered(controller, int(value)))
		}
	}
}

// entered returns the selected parameter's value after a data entry.
func (c *channel) entered(controller byte, value int) int {
	old, step := c.parameters.values[c.parameters.selected], 1
	if old == none {
		old = int(c.manager.instrument.bendRange) << 7
	}
	const centsInSemitone = 100
	switch low := old & lowBits; {
	case c.parameters.selected == rpnCoarseTuning:
		step = 1 << 7
	case c.parameters.selected != rpnBendRange:
	case controller == ccDecrement && low == 0, controller == ccIncrement && low == centsInSemitone-1:
		step += 1<<7 - centsInSemitone // the cents carry at 100
	}
	switch controller {
	case ccData:
		return value << 7
	case ccDataLow:
		return old&^lowBits | value
	case ccIncrement:
		return min(old+step, noParameter)
	default:
		return max(old-step, 0)
	}
}

// setParameter sets it on a channel; a bend range, on all the members of its zone.
func (e *Engine) setParameter(c *channel, parameter, value int) {
	for i := range e.channels {
		other := &e.channels[i]
		if other == c || parameter == rpnBendRange && c.isMember() && other.isMember() && other.manager == c.manager {
			other.parameters.values[parameter] = value
			e.express(other)
		}
	}
}

func (c *channel) isMember() bool { return c.manager != c }

// setZone gives the first channel so many members above it, or the last so many
// below it. Channels that were in the other zone leave it.
func (e *Engine) setZone(manager *channel, members int) {
	if manager.number != 0 && manager.number != numChannels-1 {
		return
	}
	if members == 0 && manager.isMember() {
		return // it has no zone to end
	}
	e.join(manager, manager)
	for i := range e.channels {
		c := &e.channels[i]
		if distance := max(i-manager.number, manager.number-i); distance > 0 && distance <= members {
			e.join(c, manager)
			c.parameters.values[rpnBendRange] = memberBendRange
		} else if c.isMember() && c.manager == manager {
			e.join(c, c)
			c.parameters.values[rpnBendRange] = none
		}
	}
	if manager.parameters.values[rpnBendRange] = none; members > 0 {
		manager.parameters.values[rpnBendRange] = managerBendRange
	}
}

// join puts a channel under a manager. Its keys and pedals would answer to another
// channel from then on, so they are lifted.
func (e *Engine) join(c, manager *channel) {
	if c.manager == manager {
		return
	}
	c.manager.held.remove(func(key heldKey) bool { return c.manager == c || int(key.channel) == c.number })
	for i := range e.keyboards.entries {
		k := &e.keyboards.entries[i]
		k.sustain, k.sostenuto, k.soft = k.sustain&^c.bit(), k.sostenuto&^c.bit(), k.soft&^c.bit()
	}
	for _, v := range e.pool.Active() {
		if n := &e.notes[v.Slot()]; n.part == c || n.member == c {
			e.release(v)
		}
	}
	c.manager = manager
}
