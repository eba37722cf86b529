package effect

import "math"

func saturate(x float64) float64 { return x / math.Sqrt(1+x*x) }

// A transfer is saturate(bias + gain·x), less what that gives at rest.
type transfer struct{ gain, bias, rest float64 }

// A curve is a transfer, averaged over each step by the integral √(1+x²). That takes a
// further 20 dB off the aliases.
type curve struct{ last float64 }

func (c *curve) step(t *transfer, in float64) float64 {
	x, before := t.bias+t.gain*in, t.bias+t.gain*c.last
	c.last = in
	return (x+before)/(math.Sqrt(1+x*x)+math.Sqrt(1+before*before)) - t.rest + trickle
}

// A fineCurve is a curve at four times the rate of its input.
type fineCurve struct {
	outerUp, innerUp, innerDown, outerDown halfBand
	curve                                  curve
}

func newFineCurve() fineCurve {
	outer, inner := halfBand{coefficients: innerHalfBand}, halfBand{coefficients: fineHalfBand}
	return fineCurve{outerUp: outer, innerUp: inner, innerDown: inner, outerDown: outer}
}

func (f *fineCurve) step(t *transfer, in float64) float64 {
	inner := func(x float64) float64 {
		first, second := f.innerUp.double(x)
		return f.innerDown.halve(f.curve.step(t, first), f.curve.step(t, second))
	}
	first, second := f.outerUp.double(in)
	return f.outerDown.halve(inner(first), inner(second))
}
