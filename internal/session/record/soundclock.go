package record

import (
	"slices"
	"time"

	"github.com/sideband-synth/sideband/engine"
)

const (
	// lookAhead is how many later blocks tell where in the sound a message belongs,
	// and lookAheadSpan how long a message waits for them. Fewer than minLookAhead tell too little.
	lookAhead, minLookAhead = 9, 6
	lookAheadSpan           = 300 * time.Millisecond

	// A small error is mended by at most these fractions of the time that passes, so that
	// no rhythm changes. Sound cards keep time to within 1 part in 10,000.
	slewEarlier, slewLater = 1000, 5000
	minSlip                = 2 * time.Millisecond
)

// A blockArrival is a call of Listen.
type blockArrival struct {
	at, length time.Duration
	rate       int
}

// A soundClock tells where in a WAV file a message is heard. The sound card's clock drifts from
// the computer's, and slips at each dropout, so the difference is measured all the time.
//
// The engine plays a message that arrives as it begins a buffer at that buffer's end. A block ends
// with a whole buffer, and arrives soon after that was begun or up to a buffer later, but never sooner.
// So of several blocks, the one that arrives soonest after its end gives the difference.
type soundClock struct {
	ahead []blockArrival // after the time last asked for
	heard time.Duration  // the length of those before it

	known bool
	lag   time.Duration // of a time behind its place in the sound
}

// place must be given times in order. Those for which there is no sound fall where the sound broke off.
func (c *soundClock) place(at time.Duration) time.Duration {
	if !c.known && len(c.ahead) > 0 && at >= c.ahead[0].at-c.ahead[0].length {
		c.lag, c.known = c.lags()[0], true
	}
	for len(c.ahead) > 0 && c.ahead[0].at <= at {
		c.heard += c.ahead[0].length
		c.ahead = c.ahead[1:]
		if len(c.ahead) >= minLookAhead {
			c.correct()
		}
	}
	c.known = c.known && len(c.ahead) > 0
	if !c.known {
		return c.heard
	}
	return max(at-c.lag, c.heard) + duration(engine.Latency, c.ahead[0].rate)
}

// lags returns, sorted, how long after its end each of the next blocks arrived.
func (c *soundClock) lags() []time.Duration {
	lags, end := make([]time.Duration, 0, lookAhead), c.heard
	for _, block := range c.ahead[:min(len(c.ahead), lookAhead)] {
		end += block.length
		lags = append(lags, block.at-end)
	}
	slices.Sort(lags)
	return lags
}

// correct follows a slip at once, and a drift slowly.
func (c *soundClock) correct() {
	lags := c.lags()
	change, step := lags[0]-c.lag, c.ahead[0].length
	if halfBuffer := lags[len(lags)/2] - lags[0]; change.Abs() <= max(halfBuffer, minSlip) {
		change = min(max(change, -step/slewEarlier), step/slewLater)
	}
	c.lag += change
}
