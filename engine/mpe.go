package engine

import "github.com/sideband-synth/sideband/internal/base/midi"

// The bend ranges that MPE starts with, as a registered parameter holds them.
const (
	memberBendRange  = 48 << 7
	managerBendRange = 2 << 7
)

// mayManage reports whether a channel can be the manager of an MPE zone.
func mayManage(number int) bool { return number == 0 || number == midi.Channels-1 }

// manage gives the first channel so many members above it, or the last so many
// below it. Channels that were members of the other leave it.
func (c *channel) manage(members int) {
	if !mayManage(c.number) || members == 0 && c.isMember() {
		return
	}
	c.join(c)
	for i := range c.synth.channels {
		other := &c.synth.channels[i]
		if distance := max(i-c.number, c.number-i); distance > 0 && distance <= members {
			other.join(c)
			other.rpn.values[midi.RPNBendRange] = memberBendRange
		} else if other.isMember() && other.manager() == c {
			other.join(other)
			other.rpn.values[midi.RPNBendRange] = none
		}
	}
	c.rpn.values[midi.RPNBendRange] = none
	if members > 0 {
		c.rpn.values[midi.RPNBendRange] = managerBendRange
	}
}

// join puts the channel under a manager. Its keys and pedals would answer to another
// channel from then on, so they are lifted.
func (c *channel) join(manager *channel) {
	if c.manager() == manager {
		return
	}
	c.manager().held.remove(c.ownsKey)
	c.synth.keyboards.liftPedals(c)
	for n := range c.synth.notes.all {
		if n.manager == c || n.member == c {
			n.release()
		}
	}
	c.managerNumber = manager.number
}
