package effect

import "math"

const (
	// quietest is -300 dBFS. Smaller values count as zero, long before they could
	// become denormal numbers, which are slow.
	quietest = 1e-15
	// loudest is +120 dBFS. It bounds the time that a filter needs to recover.
	loudest = 1e6
)

// flush ends a decay that has become inaudible.
func flush[F float32 | float64](x F) F {
	if x*x < quietest*quietest {
		return 0
	}
	return x
}

// admit makes an input sample safe to keep: what is not finite becomes 0.
func admit(sample float32) float64 {
	x := float64(sample)
	switch {
	case x*x <= loudest*loudest:
		return x
	case x*x <= math.MaxFloat64:
		return math.Copysign(loudest, x)
	}
	return 0
}

// pullPerFrame is the share of the remaining distance that an exponential approach
// with the given time constant covers in one frame.
func pullPerFrame(seconds, rate float64) float64 { return -math.Expm1(-1 / (seconds * rate)) }

// integratorGain tunes a trapezoidal integrator to hz, or as near as the rate allows.
func integratorGain(hz, rate float64) float64 {
	const highest = 0.45 // of the rate
	return math.Tan(math.Pi * min(hz/rate, highest))
}

// A onePole is a first-order filter with a trapezoidal integrator.
type onePole struct{ low float64 }

func onePolePull(hz, rate float64) float64 {
	g := integratorGain(hz, rate)
	return g / (1 + g)
}

func (f *onePole) highPass(pull, x float64) float64 {
	x -= f.low
	f.low = flush(f.low + 2*pull*x)
	return x - pull*x
}

// A cutoff holds the coefficients of a stateVariable filter.
type cutoff struct{ a1, a2, a3 float64 }

// newCutoff tunes a filter to a Butterworth response at hz.
func newCutoff(hz, rate float64) cutoff { return dampedCutoff(integratorGain(hz, rate), math.Sqrt2) }

// dampedCutoff takes the integrators' gain and 1/Q.
func dampedCutoff(g, damping float64) cutoff {
	a1 := 1 / (1 + g*(g+damping))
	return cutoff{a1, g * a1, g * g * a1}
}

// A stateVariable is a two-pole filter with trapezoidal integrators,
// a form that stays stable while its cutoff moves.
type stateVariable struct{ band, low float64 }

func (f *stateVariable) step(c *cutoff, x float64) (low, band float64) {
	x -= f.low
	band = c.a1*f.band + c.a2*x
	low = f.low + c.a2*f.band + c.a3*x
	f.band, f.low = flush(2*band-f.band), flush(2*low-f.low)
	return low, band
}

// A crossover is a fourth-order Linkwitz-Riley pair: its bands are in phase and sum
// to an all-pass.
type crossover struct{ first, second stateVariable }

func (f *crossover) split(c *cutoff, x float64) (low, high float64) {
	low, band := f.first.step(c, x)
	low, _ = f.second.step(c, low)
	allPass := x - 2*math.Sqrt2*band
	return low, allPass - low
}
