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

// A cascade is some sections, one after another, on both channels.
type cascade struct {
	kernels  *kernel.Set
	sections []course[section]
	// Each pass of the kernel takes up to three of them.
	passes []kernel.Cascade
	// planned says that the passes stand still at the sections' values.
	planned bool
}

const sectionsInPass = len(kernel.Cascade{}.Sections)

func newCascade(kernels *kernel.Set, sections int) cascade {
	c := cascade{kernels: kernels, sections: make([]course[section], sections)}
	for ; sections > 0; sections -= sectionsInPass {
		c.passes = append(c.passes, kernel.Cascade{Count: int32(min(sections, sectionsInPass))})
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
}

func (c *cascade) erase() {
	for i := range c.sections {
		*c.running(i) = kernel.Section{}
	}
	c.planned = false
}

func (c *cascade) plan(frames int) {
	moving := false
	for i := range c.sections {
		s := c.running(i)
		kernel.Flush(s.Band[:])
		kernel.Flush(s.Low[:])
		if c.planned {
			continue
		}
		at := c.sections[i].next()
		for k := range s.Curves {
			s.Curves[k] = points{at[0][k], at[1][k], at[2][k], at[3][k]}.curve(frames)
		}
		moving = moving || kernel.Moves(s.Curves[:]...)
	}
	for i := range c.passes {
		c.passes[i].Moving = moving
	}
	c.planned = !moving
}

// process takes pairs. dst may be src.
func (c *cascade) process(dst, src []float32, from int) {
	for i := range c.passes {
		c.kernels.Cascade(dst, src, &c.passes[i], from)
		src = dst
	}
}
