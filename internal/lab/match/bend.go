package match

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

const (
	widestBendCents                         = 120
	quickestBendSeconds, slowestBendSeconds = 0.02, 0.8
	// A bend is at least so deep, and explains at least this share of the pitch's movement.
	leastBendCents, leastBendShare = 3, 0.3
	// bendSlackCents is how far refinement may take a bend from what was tracked. Left free, it
	// would put a stiff string's fundamental out of tune to meet the upper partials of its attack.
	bendSlackCents = 12
)

// A bend is the engine's pitch envelope. A string that is plucked hard is stretched by its own
// swing, so it starts some cents sharp and settles, with a time constant. The zero value is none.
type bend struct {
	cents, seconds float64
	// trackedCents is the depth that the pitch itself showed.
	trackedCents float64
}

// slightBend is where refinement starts from, for a string whose pitch showed none.
var slightBend = bend{seconds: 0.15}

// ratio is what the bend multiplies every frequency by.
func (b bend) ratio(seconds float64) float64 {
	if b.seconds == 0 {
		return 1
	}
	return math.Exp2(b.cents / 1200 * math.Exp(-seconds/b.seconds))
}

// findBend fits a fall to the pitch. It must settle within the note, or the note would have no pitch to settle on.
func findBend(p pitchTrack, noteSeconds float64) (found bend) {
	// Package stat takes weights for numbers of samples, so their sum must be well over 1.
	weights := floats.ScaleTo(make([]float64, len(p.power)), 1000/floats.Sum(p.power), p.power)
	fall, most := make([]float64, len(p.cents)), leastBendShare
	for seconds := 2 * quickestBendSeconds; seconds < min(slowestBendSeconds, noteSeconds/8); seconds *= 1.4 {
		for t := range fall {
			fall[t] = math.Exp(-p.grid.seconds(t) / seconds)
		}
		settled, depth := stat.LinearRegression(fall, p.cents, weights, false)
		share := stat.RSquared(fall, p.cents, weights, settled, depth)
		if share > most && math.Abs(depth) > leastBendCents && math.Abs(depth) < widestBendCents {
			found, most = bend{depth, seconds, depth}, share
		}
	}
	return found
}
