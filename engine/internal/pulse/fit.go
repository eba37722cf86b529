package pulse

import "math"

// A history holds the times of the latest ticks.
type history struct {
	seconds [mostTicks]float64
	latest  int
}

func (h *history) add(seconds float64) {
	h.latest = (h.latest + 1) % mostTicks
	h.seconds[h.latest] = seconds
}

// age is how long before the latest tick an earlier one came.
func (h *history) age(ticksAgo int) float64 {
	return h.seconds[h.latest] - h.seconds[(h.latest-ticksAgo+mostTicks)%mostTicks]
}

// A line is an even pulse. All its fields are in seconds.
type line struct {
	period  float64
	next    float64 // when the next tick is due
	scatter float64 // the standard deviation of the ticks about it
}

// fit finds the line through the latest ticks, by least squares.
func fit(h *history, ticks int) line {
	n := float64(ticks)
	middle, spread := (n-1)/2, (n*n*n-n)/12
	var sum, moment, squares float64
	for i := range ticks {
		age := h.age(i)
		sum += age
		moment += (float64(i) - middle) * age
		squares += age * age
	}
	mean, period := sum/n, moment/spread
	unexplained := max(squares-mean*sum-period*moment, 0)
	return line{
		period:  period,
		next:    h.seconds[h.latest] - mean + (middle+1)*period,
		scatter: math.Sqrt(unexplained / (n - 2)),
	}
}

const (
	// Jitter is taken to be usualJitterSeconds at first, and never less than leastJitterSeconds.
	usualJitterSeconds = 0.002
	leastJitterSeconds = 0.0003
	// It is averaged over jitterTicks, and measured between ticks that lie jitterSpan apart.
	jitterTicks = 96
	jitterSpan  = 6
)

// jitter estimates how unevenly the ticks come. It compares the lengths of two spans of
// ticks in a row, which a gradual change of tempo hardly affects.
type jitter struct {
	variance float64
	samples  int
}

func (j *jitter) deviation() float64 {
	if j.samples == 0 {
		return usualJitterSeconds
	}
	return max(math.Sqrt(j.variance), leastJitterSeconds)
}

// measure takes account of the latest tick, which ends a run of so many.
func (j *jitter) measure(h *history, run int) {
	if run <= 2*jitterSpan {
		return
	}
	// The three ticks count 1, 2 and 1 times, so their variances add up to six.
	uneven := math.Abs(h.age(2*jitterSpan)-2*h.age(jitterSpan)) / math.Sqrt(6)
	before := j.deviation()
	uneven = min(uneven, outlier*max(before, usualJitterSeconds/2))
	j.samples = min(max(j.samples+1, fewestTicks), jitterTicks)
	j.variance = before*before + (uneven*uneven-before*before)/float64(j.samples)
}
