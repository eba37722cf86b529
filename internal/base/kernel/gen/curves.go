package main

import (
	"math"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/kernel/gen/vector"
)

// These repeat package kernel's. To import them, gen would need what it has yet to write.
const (
	quietest, loudest        = 1e-15, 1e6
	lines, angles, diffusers = 16, 4, 5
	curveTerms, coefficients = 4, 6
)

// trickle is a constant at -400 dBFS, which keeps a filter or a delay line clear of denormals.
const trickle = 1e-20

var index = vector.Index

// each makes a value of every element of an array.
func each(array string, length int, of reader) []value {
	values := make([]value, length)
	for i := range values {
		values[i] = of(index(array, i))
	}
	return values
}

// horner evaluates a polynomial, lowest power first.
func horner(x value, terms ...value) value {
	sum := terms[len(terms)-1]
	for _, term := range slices.Backward(terms[:len(terms)-1]) {
		sum = sum.MulAdd(x, term)
	}
	return sum
}

func polynomial(k *kernel, x value, terms []float64) value {
	var values []value
	for _, term := range terms {
		values = append(values, k.Number(term))
	}
	return horner(x, values...)
}

func ramp(k *kernel, path string) value {
	return k.Position().MulAdd(k.Field(path+".Step"), k.Field(path+".Start"))
}

func curve(k *kernel, path string) value {
	return horner(k.Position(), each(path, curveTerms, k.Field)...)
}

// A reader gives the value of something in the kernel's arguments, such as the present one of a Curve.
type reader func(path string) value

// cubicAt returns what evaluates many curves at n. With the powers at hand, each is summed in one register.
func cubicAt(n value, term reader) reader {
	square := n.Mul(n)
	cube := square.Mul(n)
	return func(path string) value {
		c := each(path, curveTerms, term)
		return c[3].MulAdd(cube, c[2].MulAdd(square, c[1].MulAdd(n, c[0])))
	}
}

// level returns what takes curves as standing still.
func level(term reader) reader { return func(path string) value { return term(index(path, 0)) } }

// frames writes a loop twice: for curves that are level, and for when a flag says that they move.
func frames(k *kernel, moving string, term reader, frame func(at reader)) {
	k.When(k.Fails(moving), func() { k.Frames(func() { frame(level(term)) }) })
	k.When(k.Holds(moving), func() { k.Frames(func() { frame(cubicAt(k.Position(), term)) }) })
}

// rows runs a filter on rows of samples, each with curves of its own in a struct that also has Moving and N.
func rows(k *kernel, slice, starts, owner string, filter func(x value, at reader) value) {
	n := k.State(owner + ".N")
	k.When(k.Fails(owner+".Moving"), func() {
		k.Rows(slice, starts, func(x value) value { return filter(x, level(k.PerChannel)) })
	})
	k.When(k.Holds(owner+".Moving"), func() {
		k.Rows(slice, starts, func(x value) value {
			y := filter(x, cubicAt(n, k.PerChannel))
			n.Set(n.Add(k.Number(1)))
			return y
		})
	})
}

// flushed is 0 where x is too small to hear.
func flushed(k *kernel, x value) value { return x.Where(k.Number(quietest), x.Abs()) }

// within keeps a number between ±limit.
func within(k *kernel, x, limit value) value { return x.Min(limit).Max(k.Number(0).Sub(limit)) }

// admitted makes an input sample safe to keep.
func admitted(k *kernel, x value) value {
	finite := x.Where(x.Abs(), k.Number(math.MaxFloat32))
	return flushed(k, finite.Min(k.Number(loudest)).Max(k.Number(-loudest)))
}
