package effect

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
)

// pullPerFrame is the share of the remaining distance that an exponential approach
// with the given time constant covers in one frame.
func pullPerFrame(seconds, rate float64) float64 { return -math.Expm1(-1 / (seconds * rate)) }

// integratorGain tunes a trapezoidal integrator to hz, or as near as the rate allows.
func integratorGain(hz, rate float64) float64 {
	const highest = 0.45 // of the rate
	return math.Tan(math.Pi * min(hz/rate, highest))
}

// newHighPass is a first-order filter by the bilinear transform.
func newHighPass(hz, rate float64) kernel.HighPass {
	g := integratorGain(hz, rate)
	return highPassOf(1/(1+g), 2*g/(1+g))
}

// highPassOf rounds the pull so that it adds up to exactly 1 with what is kept. Only then is all DC blocked.
func highPassOf(gain, pull float64) kernel.HighPass {
	keep := float32(1 - pull)
	return kernel.HighPass{Gain: float32(gain), Keep: keep, Pull: 1 - keep}
}

// A section is a two-pole filter with trapezoidal integrators, a form that stays stable while its cutoff moves.
type section = [kernel.NumCoefficients]float64

// butterworth weighs the high-pass, band-pass and low-pass signals of a Butterworth filter at hz.
func butterworth(hz, rate, high, band, low float64) section {
	return kernel.SectionOf(integratorGain(hz, rate), math.Sqrt2, high, band, low)
}

// A cascade is some sections, one after another, on both channels. It may have two branches of such, which take the same input.
type cascade struct {
	kernels *kernel.Set
	// sections holds those of the first branch, and then those of the other.
	sections []course[section]
	length   int // of a branch
	// Each pass of the kernel takes up to three sections of a branch.
	passes []kernel.Cascade
	// planned says that the passes stand still at the sections' values.
	planned bool
}

const sectionsInPass = len(kernel.Cascade{}.Sections)

// newCascade takes so many sections in each of one or two branches. Two must fit one pass.
func newCascade(kernels *kernel.Set, branches, length int) cascade {
	c := cascade{kernels: kernels, sections: make([]course[section], branches*length), length: length}
	for ; length > 0; length -= sectionsInPass {
		c.passes = append(c.passes, kernel.Cascade{Count: int32(min(length, sectionsInPass))})
	}
	return c
}

func (c *cascade) tune(sections ...section) {
	for i, s := range sections {
		c.tuneOne(i, s)
	}
}

func (c *cascade) tuneOne(i int, s section) {
	c.planned = c.planned && s == *c.sections[i].latest()
	c.sections[i].add(s)
}

func (c *cascade) running(i int) *kernel.Section {
	return &c.passes[i/sectionsInPass].Sections[i%sectionsInPass]
}

// reset forgets the sound, and settles on what tune last gave.
func (c *cascade) reset() {
	for i := range c.sections {
		c.sections[i].settle()
	}
	c.erase()
	c.planned = false
}

func (c *cascade) erase() {
	for i := range c.length {
		s := c.running(i)
		clear(s.Band[:])
		clear(s.Low[:])
	}
}

func (c *cascade) plan(frames int) {
	for i := range c.length {
		s := c.running(i)
		kernel.Flush(s.Band[:])
		kernel.Flush(s.Low[:])
	}
	if c.planned {
		return
	}
	c.planned = true
	for i := range c.sections {
		at, s, branch := c.sections[i].next(), c.running(i%c.length), i/c.length
		for k := range s.Curves {
			curve := points{at[0][k], at[1][k], at[2][k], at[3][k]}.curve(frames)
			for power, term := range curve {
				s.Curves[k][power][2*branch], s.Curves[k][power][2*branch+1] = term, term
			}
			c.planned = c.planned && !kernel.Moves(curve)
		}
	}
	for i := range c.passes {
		c.passes[i].Moving = !c.planned
	}
}

// process runs the first branch on pairs, in place.
func (c *cascade) process(pairs []float32, from int) {
	for i := range c.passes {
		c.kernels.Cascade(pairs, pairs, &c.passes[i], from)
	}
}

// split runs both branches on pairs. Either's output may take their place.
func (c *cascade) split(first, other, pairs []float32, from int) {
	c.kernels.Split(first[:len(pairs)], other, pairs, &c.passes[0], from)
}

// through is the section that changes nothing.
var through = section{kernel.FromInput: 1}
