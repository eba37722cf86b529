package main

import (
	"math"
	"slices"
)

// butterworth filters a sound with eight poles at a frequency, and keeps one side of it.
func butterworth(sound []float64, hz float64, keepHigh bool) []float64 {
	const poles = 8
	out, g := slices.Clone(sound), math.Tan(math.Pi*hz/rate)
	for pole := 1.0; pole < poles; pole += 2 {
		damping := 2 * math.Sin(math.Pi*pole/(2*poles))
		var bandState, lowState float64
		for i, x := range out {
			high := (x - (damping+g)*bandState - lowState) / (1 + g*(damping+g))
			band := g*high + bandState
			low := g*band + lowState
			bandState, lowState = 2*band-bandState, 2*low-lowState
			out[i] = low
			if keepHigh {
				out[i] = high
			}
		}
	}
	return out
}

func above(sound []float64, hz float64) []float64 { return butterworth(sound, hz, true) }

// around keeps a partial and its sidebands, and drops the wheels an octave or more away.
func around(sound []float64, hz float64) []float64 {
	const width = 1.4
	return butterworth(above(sound, hz/width), hz*width, false)
}
