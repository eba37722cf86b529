package effect

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const rate = 48000

var rates = []float64{8000, 44100, 48000, 192000}

type turns map[Knob]float64

// emptyTables stands for a patch with the tables of some knobs, and no key in them.
type emptyTables []Knob

func (e emptyTables) Has(table string) bool {
	return slices.ContainsFunc(e, func(k Knob) bool { return knobs[k].table.Name == table })
}

func (emptyTables) Number(key string) float64 {
	k, _ := KnobFor(key)
	if number, err := strconv.ParseFloat(knobs[k].Default, 64); err == nil {
		return number
	}
	if knobs[k].Default == "true" {
		return 1
	}
	return float64(max(slices.Index(knobs[k].Choices, knobs[k].Default), 0))
}

// settings has the effects of some knobs at their defaults, with some knobs turned.
func settings(changes turns, present ...Knob) Settings {
	s := Read(emptyTables(present))
	for k, value := range changes {
		s.Values[k] = value
	}
	return s
}

// cabinet is the default rotary speaker, with some knobs turned.
func cabinet(changes turns) Settings {
	return settings(changes, RotaryOn)
}

// everything has every effect, switched on.
func everything() Settings {
	var present []Knob
	for _, e := range effects {
		present = append(present, e.table.knobs[0])
	}
	return settings(turns{scannerPosition: 1}, present...)
}

func sine(rate, hz, amplitude, seconds float64) []float32 {
	x := make([]float32, int(seconds*rate))
	for i := range x {
		x[i] = float32(amplitude * math.Sin(2*math.Pi*hz*float64(i)/rate))
	}
	return x
}

// fadeIn raises the first frames of x smoothly from silence.
func fadeIn(x []float32, frames int) []float32 {
	for i := range frames {
		x[i] *= float32(1-math.Cos(math.Pi*float64(i)/float64(frames))) / 2
	}
	return x
}

func noise(frames int, amplitude float32) []float32 {
	random := rand.New(rand.NewPCG(1, 2))
	x := make([]float32, frames)
	for i := range x {
		x[i] = amplitude * (2*random.Float32() - 1)
	}
	return x
}

type processor interface{ Process(left, right []float32) }

// play feeds both channels the same sound.
func play(p processor, in []float32) (left, right []float64) {
	return playCut(p, in, in, func() int { return MaxFrames })
}

func playCut(p processor, inLeft, inRight []float32, nextFrames func() int) (left, right []float64) {
	l, r := slices.Clone(inLeft), slices.Clone(inRight)
	for start := 0; start < len(l); {
		end := min(start+nextFrames(), len(l))
		p.Process(l[start:end], r[start:end])
		start = end
	}
	return measure.Float64(l), measure.Float64(r)
}

func between(t *testing.T, what string, got, low, high float64) {
	t.Helper()
	if got >= low && got <= high {
		t.Logf("%s: %.4g", what, got)
	} else {
		t.Errorf("%s is %g, want %g to %g", what, got, low, high)
	}
}

func under(t *testing.T, what string, got, limit float64) {
	t.Helper()
	between(t, what, got, math.Inf(-1), limit)
}

// impulse is a sample of 1, then silence.
func impulse(rate, seconds float64) []float32 {
	x := make([]float32, int(seconds*rate))
	x[0] = 1
	return x
}

// only is a chain of one stage, known by its on switch, with some knobs turned.
func only(rate float64, on Knob, changes turns) *Chain {
	return NewChain(rate, settings(changes, on))
}

func energy(x []float64) (sum float64) {
	for _, sample := range x {
		sum += sample * sample
	}
	return sum
}

// gainAt is the gain at one frequency of the filter that has an impulse response.
func gainAt(impulseResponse []float64, hz, rate float64) float64 {
	var sum complex128
	delay := cmplx.Rect(1, -2*math.Pi*hz/rate)
	for _, x := range slices.Backward(impulseResponse) {
		sum = sum*delay + complex(x, 0)
	}
	return cmplx.Abs(sum)
}
