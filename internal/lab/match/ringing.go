package match

import "gonum.org/v1/gonum/floats"

// A ringing tells how long each frequency of a note sounds.
type ringing struct {
	// seconds has, for each bin, the time in which its greatest power would give its energy.
	seconds     []float64
	noteSeconds float64
}

func newRinging(n *note) ringing {
	g := newGrid(windowFrames, fineHop, n.topHz)
	energy, greatest := make([]float64, g.bins), make([]float64, g.bins)
	for cell, level := range magnitudes(g.transform(n.samples)) {
		energy[cell%g.bins] += level * level * g.seconds(1)
		greatest[cell%g.bins] = max(greatest[cell%g.bins], level*level)
	}
	floats.Div(energy, greatest)
	return ringing{energy, n.seconds()}
}

func (r ringing) cycles(hz float64) float64 { return hz * between(r.seconds, hz/binHz) }
