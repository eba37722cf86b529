package engine

import (
	"math"
	"sync/atomic"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/voice"
)

// A WheelStatus is where the wheels and pedals stand, each on the channel where it moved last.
// Bend runs from -1 to 1, and the others from 0 to 1.
type WheelStatus struct{ Bend, Wheel, Expression, Sustain float64 }

// The places of the wheels and pedals in shownWheels.
const (
	shownBend = iota
	shownWheel
	shownExpression
	shownSustain
	numShownWheels
)

// shownWheels have their positions at rest from 0 to 1, as controllers do.
var shownWheels = [numShownWheels]struct {
	source voice.Source
	rest   float64
}{
	shownBend:       {voice.Bend, 0.5},
	shownWheel:      {midi.CCWheel, 0},
	shownExpression: {midi.CCExpression, 1},
	shownSustain:    {midi.CCSustain, 0},
}

// noteWheel remembers when a source moved, unless it belongs to one note under MPE.
func (c *channel) noteWheel(source voice.Source) {
	for i, wheel := range shownWheels {
		if wheel.source == source && !c.isMember() {
			c.wheelMovedAt[i] = c.synth.now
		}
	}
}

// wheelPosition takes a place in shownWheels.
func (s *synth) wheelPosition(wheel int) float64 {
	position, latest := shownWheels[wheel].rest, int64(longAgo)
	for i := range s.channels {
		c := &s.channels[i]
		at, moved := c.controls[0].controllers.Position(shownWheels[wheel].source)
		if moved && !c.isMember() && c.wheelMovedAt[wheel] > latest {
			position, latest = at, c.wheelMovedAt[wheel]
		}
	}
	return position
}

type publishedWheels [numShownWheels]atomic.Uint64

func (p *publishedWheels) store(s *synth) {
	for wheel := range p {
		p[wheel].Store(math.Float64bits(s.wheelPosition(wheel)))
	}
}

func (p *publishedWheels) load() WheelStatus {
	at := func(wheel int) float64 { return math.Float64frombits(p[wheel].Load()) }
	return WheelStatus{Bend: 2*at(shownBend) - 1, Wheel: at(shownWheel), Expression: at(shownExpression), Sustain: at(shownSustain)}
}
