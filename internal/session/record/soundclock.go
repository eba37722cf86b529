package record

import (
	"slices"
	"time"

	"github.com/sideband-synth/sideband/engine"
)

const (
	// lookAhead is how many later blocks tell where in the sound a message belongs,
	// and lookAheadSpan how long a message waits for them.
	lookAhead     = 9
	lookAheadSpan = 300 * time.Millisecond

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

// place must be given times in order.
func (c *soundClock) place(at time.Duration) time.Duration {
	for len(c.ahead) > 0 && (!c.known || c.ahead[0].at <= at) {
		if c.known {
			c.heard += c.ahead[0].length
			c.ahead = c.ahead[1:]
		}
		c.measure()
	}
	if len(c.ahead) == 0 { // the sound has stopped
		return c.heard
	}
	return max(at-c.lag, c.heard) + duration(engine.Latency, c.ahead[0].rate)
}

func (c *soundClock) measure() {
	if len(c.ahead) == 0 {
		c.known = false
		return
	}
	lags, end := make([]time.Duration, 0, lookAhead), c.heard
	for _, block := range c.ahead[:min(len(c.ahead), lookAhead)] {
		end += block.length
		lags = append(lags, block.at-end)
	}
	slices.Sort(lags)
	change, step := lags[0]-c.lag, c.ahead[0].length
	halfBuffer := lags[len(lags)/2] - lags[0]
	if slipped := change.Abs() > max(halfBuffer, minSlip); c.known && !slipped {
		change = min(max(change, -step/slewEarlier), step/slewLater)
	}
	c.lag += change
	c.known = true
}
