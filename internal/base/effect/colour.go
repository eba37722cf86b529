package effect

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
)

// A hump raises or lowers a band of frequencies, or everything above or below a frequency.
type hump struct {
	hz, q, db       float64
	shelf, lowShelf bool
}

// response is the hump with a share of its decibels.
func (h hump) response(share, rate float64) section {
	a := math.Pow(10, share*h.db/40) // the square root of the gain
	switch slope := math.Sqrt(a) / h.q; {
	case h.shelf:
		return newResponse(quadratic{a * a, a * slope, a}, quadratic{1, slope, a}, h.hz, rate)
	case h.lowShelf:
		return newResponse(quadratic{a, a * slope, a * a}, quadratic{a, slope, 1}, h.hz, rate)
	default:
		return newResponse(quadratic{1, a / h.q, 1}, quadratic{1, 1 / (a * h.q), 1}, h.hz, rate)
	}
}

// A colour is a fixed equaliser that a knob brings in, from flat at 0 to its whole curve at 1.
// At 0 it costs nothing.
type colour struct {
	humps   []hump
	rate    float64
	share   course[float64]
	heard   bool // in this segment
	filters cascade
}

func newColour(kernels *kernel.Set, humps []hump, rate float64) colour {
	c := colour{humps: humps, rate: rate, filters: newCascade(kernels, 1, len(humps))}
	c.shape(0)
	c.reset()
	return c
}

func (c *colour) tune(share float64) {
	if share != *c.share.latest() {
		c.shape(share)
		return
	}
	c.share.add(share)
	for i := range c.humps {
		c.filters.tuneOne(i, *c.filters.sections[i].latest())
	}
}

func (c *colour) shape(share float64) {
	c.share.add(share)
	for i, h := range c.humps {
		c.filters.tuneOne(i, h.response(share, c.rate))
	}
}

func (c *colour) reset() {
	c.share.settle()
	c.filters.reset()
}

func (c *colour) plan(frames int) {
	share := c.share.next()
	c.heard = share != (course[float64]{})
	if !c.heard {
		return
	}
	if share[0] == 0 { // the filters have been idle, and what they hold is stale
		c.filters.erase()
	}
	c.filters.plan(frames)
}

func (c *colour) process(pairs []float32, from int) {
	if c.heard {
		c.filters.process(pairs, from)
	}
}
