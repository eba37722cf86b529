package effect

import "math"

// A hump raises or lowers a band of frequencies, or everything above or below a frequency.
type hump struct {
	hz, q, db       float64
	shelf, lowShelf bool
}

// response is the hump with a share of its decibels.
func (h hump) response(share, rate float64) response {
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

const maxHumps = 6

// A cascade is the filters of some humps, one after another, on both channels.
type cascade struct {
	responses   [maxHumps]response
	left, right [maxHumps]stateVariable
}

func (c *cascade) reset() {
	clear(c.left[:])
	clear(c.right[:])
}

// filter sends the sound through the first so many.
func (c *cascade) filter(count int, left, right []float32) {
	right = right[:len(left)]
	for i := range left {
		l, r := admit(left[i]), admit(right[i])
		for h := range c.responses[:count] {
			l, r = c.responses[h].apply(&c.left[h], l), c.responses[h].apply(&c.right[h], r)
		}
		left[i], right[i] = float32(flush(l)), float32(flush(r))
	}
}

// A colour is a fixed equaliser that a knob brings in, from flat at 0 to its whole curve at 1.
// At 0 it costs nothing.
type colour struct {
	humps       []hump
	rate, share float64
	cascade
}

func (c *colour) tune(share float64) {
	if share == c.share {
		return
	}
	if c.share == 0 {
		c.reset()
	}
	c.share = share
	for i, h := range c.humps {
		c.responses[i] = h.response(share, c.rate)
	}
}

func (c *colour) process(left, right []float32) {
	if c.share != 0 {
		c.filter(len(c.humps), left, right)
	}
}
