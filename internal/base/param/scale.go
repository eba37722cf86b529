package param

import (
	"cmp"
	"math"
	"slices"
)

// A Scale is a number's unit, and how the number moves under a player's hand.
type Scale struct {
	Unit  string
	Taper Taper
	// Step is how far one press of a key moves the value.
	Step float64
	// StepGrows makes Step the smallest step. Larger values move by a round 4 to 10%.
	StepGrows bool
	// NoteLengths makes the steps the plain, dotted and triplet lengths of notes.
	NoteLengths bool
	// Reach is how far from 0 a learned knob goes at least, where the whole range would
	// be too wide to play. With 0 the knob covers the whole range.
	Reach float64
}

// A Taper is how values are spread along a gauge or a slider.
type Taper uint8

// The tapers.
const (
	Linear      Taper = iota
	Logarithmic       // but linear up to taperKnee, so that it can start at 0
)

const taperKnee = 0.1

// The scales that several tables use.
var (
	Count   = Scale{Step: 1}
	Amount  = Scale{Step: 0.05} // for 0 to 1, or -1 to 1
	Seconds = Scale{Unit: "s", Taper: Logarithmic, Step: 0.002, StepGrows: true, Reach: 2}
	Beats   = Scale{Unit: "beats", Taper: Logarithmic, Step: 0.25, NoteLengths: true, Reach: 4}
	Hertz   = Scale{Unit: "Hz", Taper: Logarithmic, Step: 0.1, StepGrows: true, Reach: 10}
)

// Linear returns the scale with a linear taper.
func (s Scale) Linear() Scale {
	s.Taper = Linear
	return s
}

// Stepped returns a value some steps up or down. A number lands on a multiple of its step,
// within its range. A switch flips, and a choice moves one place and wraps round.
func (p *Param) Stepped(value float64, steps int) float64 {
	direction := cmp.Compare(steps, 0)
	switch {
	case steps == 0, p.Step == 0:
		return value
	case p.Kind == KindSwitch, p.Kind == KindChoice:
		positions := p.Max + 1
		return math.Mod(p.Limit(value)+float64(direction)+positions, positions)
	}
	for range steps * direction {
		value = p.Limit(p.nextMark(value, float64(direction)))
	}
	const resolution = 1e6 // so that three steps of 0.1 are 0.3
	return math.Round(value*resolution) / resolution
}

// SmallestStep is the step up from the value nearest to 0, since steps only grow with the value. It is 1 where there are none.
func SmallestStep(lowest float64, stepped func(value float64, steps int) float64) float64 {
	const resolution = 1e6
	from := max(lowest, 0)
	if step := math.Round((stepped(from, 1)-from)*resolution) / resolution; step > 0 {
		return step
	}
	return 1
}

// nextMark returns the next multiple of the step, upwards for a direction of 1 and downwards for -1.
func (s Scale) nextMark(value, direction float64) float64 {
	if s.NoteLengths && value > 0 {
		return nextNoteLength(value, direction)
	}
	const nudge = 1e-6 // keeps rounding from landing on the same mark again
	size := s.stepAt(math.Abs(value + direction*nudge))
	mark := math.Floor(value*direction/size+nudge) + 1
	if mark == 0 {
		return 0 // never -0
	}
	return mark * size * direction
}

// nextNoteLength goes through each octave of lengths by way of its triplet and its dotted note.
func nextNoteLength(value, direction float64) float64 {
	const nudge = 1e-3 // so that 0.333 counts as a third
	value *= 1 + direction*nudge
	plain := math.Exp2(math.Floor(math.Log2(value)))
	lengths := []float64{plain, plain * 4 / 3, plain * 3 / 2, plain * 2}
	above := slices.IndexFunc(lengths, func(length float64) bool { return length > value })
	if direction < 0 {
		return lengths[above-1]
	}
	return lengths[above]
}

func (s Scale) stepAt(magnitude float64) float64 {
	if !s.StepGrows || magnitude < s.Step {
		return s.Step
	}
	decade := math.Pow(10, math.Floor(math.Log10(magnitude)))
	switch {
	case magnitude < 2*decade:
		return max(decade/10, s.Step)
	case magnitude < 5*decade:
		return max(decade/5, s.Step)
	}
	return max(decade/2, s.Step)
}

// Limit brings a value into the range, and makes it whole unless the parameter
// takes any number. NaN becomes the minimum.
func (p *Param) Limit(value float64) float64 {
	if math.IsNaN(value) {
		return p.Min
	}
	if p.Kind != KindNumber {
		value = math.Round(value)
	}
	return min(max(value, p.Min), p.Max)
}

// Position places a value along the taper, from 0 at the minimum to 1 at the maximum.
func (p *Param) Position(value float64) float64 {
	distance, width := p.Limit(value)-p.Min, p.Max-p.Min
	switch {
	case width == 0:
		return 0
	case p.Taper == Logarithmic:
		knee := max(p.Min, taperKnee)
		return math.Log1p(distance/knee) / math.Log1p(width/knee)
	}
	return distance / width
}

// KnobRange is the part of the range that a learned knob covers. It reaches to
// twice the present value, so that the value lies mid-way.
func (p *Param) KnobRange(value float64) (low, high float64) {
	if p.Reach == 0 {
		return p.Min, p.Max
	}
	reach := max(2*math.Abs(value), p.Reach, 2*p.Min)
	return max(p.Min, -reach), min(p.Max, reach)
}
