package envelope

import (
	"math"

	"github.com/sideband-synth/sideband/voice/internal/approx"
)

// An Outlook is how an envelope moves from here on in its stage.
type Outlook struct {
	Level float64
	// These bound the sizes of the level's first, second and fourth derivatives, per frame.
	// A straight line strays with the second, and a cubic with the fourth.
	Slope, Curvature, Fourth float64
}

// Times is the outlook of the level times a depth.
func (o Outlook) Times(depth float64) Outlook {
	size := math.Abs(depth)
	return Outlook{depth * o.Level, size * o.Slope, size * o.Curvature, size * o.Fourth}
}

// Outlook takes the sustain, as Level does.
func (e *Envelope) Outlook(sustain float64) Outlook {
	level := e.course(sustain)
	// The course is a straight line of some slope, or else an exponential of some rate and greatest height.
	var slope, rate, height float64
	switch e.stage {
	case attacking:
		slope = e.afterAttack(sustain) / float64(max(e.length(), 1))
	case decaying:
		rate, height = e.times.Decay, e.level*(1-sustain)
	case releasing:
		rate, height = e.times.Release, e.level
	case tracing:
		if from, to := e.leg(); e.shape.Exp && from != to {
			rate, height = math.Abs(math.Log(to/from))/float64(e.length()), max(level, to)
		} else {
			slope = math.Abs(to-from) / float64(max(e.length(), 1))
		}
	}
	square := rate * rate
	o := Outlook{level, slope + rate*height, square * height, square * square * height}
	if e.damping > 0 {
		// The damper multiplies it by another exponential.
		d := e.dampingRate()
		o.Fourth += d * (4*rate*o.Curvature + d*(6*o.Curvature+d*(4*o.Slope+d*level)))
		o.Slope += d * level
		o.Curvature += 2 * d * o.Slope
	}
	return o.Times(e.undamped)
}

// Thirds returns the levels a third, two thirds and all of the way through some frames, at most ToCorner.
func (e *Envelope) Thirds(frames int64, sustain float64) (early, late, end float64) {
	third := float64(frames) * (1.0 / 3)
	switch e.stage {
	case decaying, releasing:
		floor, rate := 0.0, e.fallRate()
		if e.stage == decaying {
			floor = sustain
		}
		height, factor := e.course(sustain)-floor, approx.Exp(-rate*third)
		e.fall.nepers, e.fall.factor = rate*float64(frames), factor*factor*factor
		early, late, end = floor+height*factor, floor+height*factor*factor, floor+height*e.fall.factor
	default:
		start := e.course(sustain)
		e.elapsed += frames
		end = e.course(sustain)
		e.elapsed -= frames
		early, late = start+(end-start)*(1.0/3), start+(end-start)*(2.0/3)
		if e.stage == tracing && e.shape.Exp && start != end {
			factor := math.Cbrt(end / start)
			early, late = start*factor, start*factor*factor
		}
	}
	u, factor := e.undamped, 1.0
	if e.damping > 0 {
		factor = approx.Exp(-e.dampingRate() * third)
	}
	return early * u * factor, late * u * factor * factor, end * u * factor * factor * factor
}
