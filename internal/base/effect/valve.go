package effect

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
)

func saturate(x float64) float64 { return x / math.Sqrt(1+x*x) }

// A transfer is level·saturate(bias + gain·x), less what that gives at rest.
type transfer struct{ gain, bias, level float64 }

// A valve is a transfer at some multiple of the rate. It averages that over each step by
// the integral √(1+x²), which takes a further 20 dB off the aliases.
type valve struct {
	transfer course[transfer]
	planned  kernel.Valve
	last     [2]float32 // the pair before the next
	// These take the sound to the valve's rate, from a quarter of that, and back.
	in, out quadrupler
}

func (v *valve) erase(fresh quadrupler) { v.in, v.out, v.last = fresh, fresh, [2]float32{} }

func (v *valve) plan(samples int) {
	c, k := v.transfer.next(), &v.planned
	k.Gain = c.curve(samples, func(t transfer) float64 { return t.gain })
	k.Bias = c.curve(samples, func(t transfer) float64 { return t.bias })
	k.Level = c.curve(samples, func(t transfer) float64 { return t.level })
	k.Moving = kernel.Moves(k.Gain, k.Bias, k.Level)
	v.in.flush()
	v.out.flush()
}

// heard reports whether the segment has any level.
func (v *valve) heard() bool { return v.planned.Level != kernel.Curve{} }

// shape takes pairs that lie one pair into a slice, and returns the result, which starts at the slice's start.
// They are from some sample of the segment on.
func (v *valve) shape(k *kernel.Set, room []float32, floats, from int) []float32 {
	copy(room, v.last[:])
	copy(v.last[:], room[floats:])
	k.Saturate(room[:floats], room, &v.planned, 2*from)
	return room[:floats]
}
