package kernel

import (
	"slices"
)

const (
	// Quietest is -300 dBFS. Smaller values count as zero, long before they could
	// become denormal numbers, which are slow.
	Quietest = 1e-15
	// Loudest is +120 dBFS. It bounds the time that a filter needs to recover.
	Loudest = 1e6
)

// Flush ends the decays that have become inaudible. An effect's filters get it before each segment.
func Flush(states []float32) {
	for i, x := range states {
		if x < Quietest && x > -Quietest {
			states[i] = 0
		}
	}
}

// A Ramp is Start + n·Step at sample n.
type Ramp struct{ Start, Step float32 }

// A Curve is a cubic in n, lowest power first.
type Curve [4]float32

// Moves reports whether any of some curves is not level.
func Moves(curves ...Curve) bool {
	return slices.ContainsFunc(curves, func(c Curve) bool { return c != Curve{c[0]} })
}

// An Arc is a value over a segment, whose samples run from x = 0 to 1. It is the straight line between
// its ends, plus x(1-x)·(Bow + Skew·x).
type Arc struct{ From, To, Bow, Skew float64 }

// Line is the straight arc between two values.
func Line(from, to float64) Arc { return Arc{From: from, To: to} }

// Level is an arc that stays at one value.
func Level(value float64) Arc { return Arc{From: value, To: value} }

// Through returns the arc through four values that are evenly spaced.
func Through(from, early, late, to float64) Arc {
	rise := (to - from) * (1.0 / 3)
	first, second := early-from-rise, late-to+rise
	return Arc{from, to, 9*first - 4.5*second, 13.5 * (second - first)}
}

// At returns the arc's value at x.
func (a Arc) At(x float64) float64 { return a.From + x*(a.To-a.From+(1-x)*(a.Bow+a.Skew*x)) }

// Area is the arc's integral from 0 to x.
func (a Arc) Area(x float64) float64 {
	return x * (a.From + x*((a.To-a.From+a.Bow)*0.5+x*((a.Skew-a.Bow)*(1.0/3)-x*a.Skew*0.25)))
}

// Bowed reports whether the arc is not a straight line.
func (a Arc) Bowed() bool { return a.Bow != 0 || a.Skew != 0 }

// Still reports whether the arc stays at one value.
func (a Arc) Still() bool { return a.From == a.To && !a.Bowed() }

// Times multiplies the arc's ends by two factors, and its bow by the first.
func (a Arc) Times(from, to float64) Arc {
	return Arc{a.From * from, a.To * to, a.Bow * from, a.Skew * from}
}

// Ramp is the arc's straight line, where each sample is perSample of the segment.
func (a Arc) Ramp(perSample float64) Ramp {
	return Ramp{audible(a.From), audible(a.To-a.From) * float32(perSample)}
}

// Set has the curve follow an arc, of which each sample is perSample.
func (c *Curve) Set(a Arc, perSample float64) {
	x := float32(perSample)
	c[0], c[1], c[2], c[3] = audible(a.From), audible(a.To-a.From+a.Bow)*x, audible(a.Skew-a.Bow)*(x*x), audible(-a.Skew)*(x*x*x)
}

func audible(x float64) float32 {
	if x*x < Quietest*Quietest {
		return 0
	}
	return float32(x)
}
